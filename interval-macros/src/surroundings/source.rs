//! Source files as text. The compiler's lexer would report a broken file as the user's error.

use proc_macro2::Ident;
use std::cell::{OnceCell, RefCell};
use std::collections::BTreeMap;
use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::rc::Rc;

const MAX_FILES: usize = 5000;

pub struct Source {
    pub path: PathBuf,
    original: String,
    /// With comments, strings and characters blanked.
    pub text: String,
    /// Each pair of braces, in the order in which they open.
    blocks: Vec<Range<usize>>,
}

/// The index of a pair of braces.
pub type Block = usize;

pub struct Location {
    pub source: Rc<Source>,
    offset: usize,
}

/// A file that is scanned only if it has a word that is looked for.
struct File {
    path: PathBuf,
    text: String,
    scanned: OnceCell<Rc<Source>>,
}

thread_local! {
    /// The files under each directory that this expansion has searched.
    static SEARCHED: RefCell<BTreeMap<PathBuf, Vec<File>>> = const { RefCell::new(BTreeMap::new()) };

    /// Many macros in a row look at one file.
    static LAST_READ: RefCell<Option<Rc<Source>>> = const { RefCell::new(None) };
}

/// Runs one expansion, which reads the crate's files at most once. An editor's macro server outlives many edits, so
/// the next one reads them again.
pub fn as_one_expansion<T>(expand: impl FnOnce() -> T) -> T {
    /// Forgets the files after a panic too.
    struct Forget;

    impl Drop for Forget {
        fn drop(&mut self) {
            SEARCHED.take();
        }
    }

    let _forget = Forget;
    expand()
}

impl Location {
    /// `None` unless the file has the name there, which it has not for an example in a comment.
    pub fn of(name: &Ident) -> Option<Self> {
        let span = proc_macro::is_available().then(|| name.span().unwrap())?;
        let path = span.local_file()?;
        let original = fs::read_to_string(&path).ok()?;
        let known = LAST_READ.take().filter(|last| last.path == path && last.original == original);
        let source = known.unwrap_or_else(|| Rc::new(Source::new(path, original)));
        LAST_READ.set(Some(source.clone()));
        let line_start: usize =
            source.original.split_inclusive('\n').take(span.line().checked_sub(1)?).map(str::len).sum();
        let (column, _) = source.original[line_start..].char_indices().nth(span.column().checked_sub(1)?)?;
        let offset = line_start + column;
        source.text[offset..].starts_with(&name.to_string()).then_some(Self { source, offset })
    }

    /// Innermost first.
    pub fn enclosing_blocks(&self) -> impl Iterator<Item = Block> {
        self.source.blocks_around(self.offset)
    }

    /// The crate's files that have the word.
    pub fn files_with(&self, word: &str) -> Vec<Rc<Source>> {
        let own = &self.source.path;
        let mut in_package = own.ancestors().take_while(|directory| !directory.join("Cargo.toml").exists());
        let root = in_package.find(|directory| directory.ends_with("src")).or(own.parent());
        files_under(root.unwrap_or(own), word)
    }
}

fn files_under(root: &Path, word: &str) -> Vec<Rc<Source>> {
    let read = |path: PathBuf| Some(File { text: fs::read_to_string(&path).ok()?, path, scanned: OnceCell::new() });
    let scanned =
        |file: &File| file.scanned.get_or_init(|| Rc::new(Source::new(file.path.clone(), file.text.clone()))).clone();
    SEARCHED.with_borrow_mut(|searched| {
        let read_all = || rust_files(root).into_iter().filter_map(read).collect();
        let files = searched.entry(root.to_owned()).or_insert_with(read_all);
        files.iter().filter(|file| file.text.contains(word)).map(scanned).collect()
    })
}

/// In an order that is the same on every machine.
fn rust_files(root: &Path) -> Vec<PathBuf> {
    let (mut pending, mut files) = (vec![root.to_owned()], Vec::new());
    for _ in 0..MAX_FILES {
        let Some(path) = pending.pop() else { break };
        if path.extension().is_some_and(|extension| extension == "rs") {
            files.push(path);
        } else if !path.ends_with("target") {
            pending.extend(fs::read_dir(path).into_iter().flatten().flatten().map(|entry| entry.path()));
            pending.sort();
        }
    }
    files
}

impl Source {
    fn new(path: PathBuf, original: String) -> Self {
        let text = blanked(&original);
        let (mut blocks, mut open) = (Vec::new(), Vec::new());
        for (offset, byte) in text.bytes().enumerate() {
            if byte == b'{' {
                open.push(blocks.len());
                blocks.push(offset..text.len());
            } else if byte == b'}'
                && let Some(block) = open.pop()
            {
                blocks[block].end = offset;
            }
        }
        Self { path, original, text, blocks }
    }

    fn blocks_around(&self, offset: usize) -> impl Iterator<Item = Block> {
        (0..self.blocks.len()).rev().filter(move |&block| self.blocks[block].contains(&offset))
    }

    /// `None` at the top of the file.
    pub fn block_at(&self, offset: usize) -> Option<Block> {
        self.blocks_around(offset).next()
    }

    /// What stands before a block, back to the end of the previous item.
    pub fn header(&self, block: Block) -> &str {
        self.header_at(self.blocks[block].start)
    }

    pub fn header_at(&self, offset: usize) -> &str {
        let (before, mut depth) = (&self.text[..offset], 0);
        let ends_an_item = |character: char| {
            depth += i32::from(character == ']') - i32::from(character == '[');
            depth == 0 && matches!(character, ';' | '{' | '}')
        };
        &before[before.rfind(ends_an_item).map_or(0, |end| end + 1)..]
    }

    /// The offset after each `keyword name`.
    pub fn declarations<'a>(&'a self, keyword: &'a str, name: &'a str) -> impl Iterator<Item = usize> {
        let follows_keyword = move |&offset: &usize| {
            self.text[..offset].trim_end().strip_suffix(keyword).is_some_and(|before| !before.ends_with(is_in_word))
        };
        occurrences(&self.text, name).filter(follows_keyword).map(|offset| offset + name.len())
    }

    /// The offset of each `use`, and what follows it.
    pub fn imports(&self) -> Vec<(usize, &str)> {
        let import = |offset: usize| Some((offset, self.text[offset + "use".len()..].split_once(';')?.0));
        occurrences(&self.text, "use").filter_map(import).collect()
    }
}

fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|character| !is_in_word(character)).filter(|word| !word.is_empty())
}

fn occurrences<'a>(text: &'a str, word: &'a str) -> impl Iterator<Item = usize> {
    let is_whole =
        |&offset: &usize| !text[..offset].ends_with(is_in_word) && !text[offset + word.len()..].starts_with(is_in_word);
    text.match_indices(word).map(|(offset, _)| offset).filter(is_whole)
}

pub fn has_word(text: &str, word: &str) -> bool {
    occurrences(text, word).next().is_some()
}

/// Every byte keeps its offset.
fn blanked(text: &str) -> String {
    let (mut result, mut rest) = (String::with_capacity(text.len()), text);
    while let Some(start) = rest.find(['/', '"', '\'']) {
        result.push_str(&rest[..start]);
        rest = &rest[start..];
        let length = length_of_blank(&result, rest);
        result.push_str(&length.map_or_else(|| rest[..1].to_owned(), |length| " ".repeat(length)));
        rest = &rest[length.unwrap_or(1)..];
    }
    result + rest
}

/// The length of the comment, string or character with which `rest` begins, if it does.
fn length_of_blank(before: &str, rest: &str) -> Option<usize> {
    let through = |end: &str| rest[1..].find(end).map_or(rest.len(), |offset| 1 + offset + end.len());
    let unhashed = before.trim_end_matches('#');
    let mut characters = rest.chars();
    match (characters.next()?, characters.next()?, characters.next()) {
        ('/', '/', _) => Some(through("\n")),
        ('/', '*', _) => Some(through("*/")),
        ('"', ..) if unhashed.ends_with('r') => Some(through(&format!("\"{}", &before[unhashed.len()..]))),
        ('"', ..) | ('\'', '\\', _) => {
            let (quote, mut is_escaped) = (rest.as_bytes()[0], false);
            let is_end = |byte: u8| {
                let is_end = byte == quote && !is_escaped;
                is_escaped = byte == b'\\' && !is_escaped;
                is_end
            };
            Some(rest.bytes().skip(1).position(is_end).map_or(rest.len(), |offset| offset + 2))
        }
        ('\'', character, Some('\'')) => Some(character.len_utf8() + 2),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn braces_in_comments_strings_and_characters_do_not_count() {
        let text = "impl<'a> A<[u8; 2]> { /* } */ \"}\\\"\" '}' '\\'' r#\"\"}\"# // é }\n const N: u8 = 1; }";
        let source = Source::new(PathBuf::new(), text.to_owned());
        let declaration = source.declarations("const", "N").next().unwrap();
        assert!(text[declaration..].starts_with(": u8"));
        assert_eq!(source.header(source.block_at(declaration).unwrap()), "impl<'a> A<[u8; 2]> ");
    }

    #[test]
    fn files_are_read_once_in_each_expansion() {
        let root = std::env::temp_dir().join(format!("interval-macros-{}", std::process::id()));
        let write = |text: &str| fs::write(root.join("lib.rs"), text).unwrap();
        fs::create_dir_all(&root).unwrap();
        write("fn before() {}");
        as_one_expansion(|| {
            assert_eq!(files_under(&root, "before").len(), 1);
            write("fn after() {}");
            assert!(files_under(&root, "after").is_empty());
        });
        assert_eq!(as_one_expansion(|| files_under(&root, "after")).len(), 1);
        fs::remove_dir_all(root).unwrap();
    }
}
