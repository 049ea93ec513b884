//! Closures, iterators, tables, and loops that end early.

use crate::generator::code::{Code, code};
use crate::generator::scope::Kind;
use crate::generator::template::template;
use crate::generator::writer::Writer;

fn literals(writer: &mut Writer, count: usize) -> Code {
    let entry = |_| template!(writer.random.pick(&["0.5", "-2.0", "3.0", "1.25", "0.0", "1.0"]));
    let entries = Code::join(&(0..count).map(entry).collect::<Vec<_>>(), ", ");
    code!("[{entries}]", entries)
}

/// Adds a table of three reals, and returns its name.
fn table(writer: &mut Writer) -> String {
    let (name, entries) = (writer.fresh_name("TERMS"), literals(writer, 3));
    let text = writer.random.pick(&[
        "const @name: [f64; 3] = @entries;",
        "static @name: [f64; 3] = @entries;",
        "const @name: &[f64] = &@entries;",
        "const @name: [f64; 1 + 2] = @entries;",
    ]);
    writer.items.push(template!(text, name, entries));
    name
}

/// An iterator over reals.
fn iterator(writer: &mut Writer) -> Code {
    let (first, second, third) = (writer.real(), writer.atom(), writer.atom());
    let mut iterator = match writer.random.below(5) {
        0 => format!("{}.iter().copied()", table(writer)).into(),
        1 => code!("(1..4).map(|i| f64::from(i))" | "(1..4).map(|i| whole(i))"),
        2 => code!("[{first}, {second}, {third}].windows(2).map(|w| w[1] - w[0])", first, second, third),
        _ => code!("[{first}, {second}, {third}].into_iter()", first, second, third),
    };
    if writer.random.one_in(3) {
        iterator = code!("{iterator}.rev()", iterator);
    }
    for _ in 0..writer.random.below(3) {
        let index = Code::from("i").as_real();
        let adapter = writer.random.pick(&[
            "skip(1)",
            "take(2)",
            "step_by(2)",
            "chain([2.0])",
            "enumerate().map(|(i, v)| v * @index)",
            "zip([0.5, -1.0, 2.0]).map(|(v, w)| v * w)",
            "map(f64::abs)",
        ]);
        let adapter = template!(adapter, index);
        iterator = code!("{iterator}.{adapter}", iterator, adapter);
    }
    // The macro refuses to count the elements after a filter on the box, so it comes last.
    if writer.random.one_in(3) {
        let limit = writer.literal();
        iterator = code!("{iterator}.filter(|&v| v > {limit})", iterator, limit);
    }
    iterator
}

/// Only one closure of a chain captures variables, since it may change them.
pub fn chain(writer: &mut Writer) -> Code {
    let (iterator, name) = (iterator(writer), writer.real_name());
    let body = writer.conditional(|writer| {
        writer.scope.declare(name, Kind::Real);
        writer.real()
    });
    let end = writer.random.pick(&[
        "map(|@name: f64| @body).sum::<f64>()",
        "map(|@name: f64| -> f64 { @body }).product::<f64>()",
        "map(|@name: f64| @body).fold(0.5, f64::max)",
        "fold(1.0, |sum: f64, @name: f64| sum * 0.5 + @body)",
    ]);
    let end = template!(end, name, body);
    // The copy ends the iterator's temporaries.
    code!("({{ let result = {iterator}.{end}; result }})", iterator, end)
}

pub fn closure(writer: &mut Writer) -> Code {
    let (first, second, body) = (writer.real(), writer.atom(), writer.arithmetic(&["t", "kept"]));
    let uses = writer.random.pick(&[
        "let g = |t: f64| @body; g(g(@second)) - g(kept)",
        "let g = move |t: f64| @body; kept += 1.0; g(@second) - kept",
        "let mut g = |t: f64| { kept = @body; kept }; let early = g(@second); g(early) - early + kept",
        "let mut g = |t: f64| kept += t; if @second > 0.5 { g(@second); } g(1.0); kept",
        "let g = |t: f64| { if t < 0.5 { return kept; } @body }; g(@second) + 1.0",
        "fn twice(g: impl Fn(f64) -> f64, t: f64) -> f64 { g(g(t)) } twice(|t| @body, @second)",
        "[@second, 2.0].into_iter().for_each(|t| kept = @body); kept",
        "let [low, high] = [@second, kept].map(|t| @body); high - low * 2.0",
        "if [@second, kept].into_iter().any(|t| @body > 0.5) { kept } else { -kept }",
        "if [@second, kept].iter().all(|&t| @body <= 1.0) { kept } else { -kept }",
    ]);
    let uses = template!(uses, second, body);
    template!("({ let mut kept: f64 = @first; @uses })", first, uses)
}

pub fn outer_table(writer: &mut Writer) -> Code {
    let (table, t) = (table(writer), writer.real_variable());
    let index = code!("(({t}.abs().floor()) as usize)" | "index({t}.abs().floor())", t);
    let text = writer.random.pick(&[
        "@table.iter().rev().fold(0.0, |sum: f64, c| sum * @t + c)",
        "@table.iter().map(|c| c * @t).sum::<f64>()",
        "({ let mut sum = @t; for i in 0..@table.len() { sum += @table[i] * @t.powi(i as i32); } sum })",
        "({ let mut sum = @t; for (i, &c) in @table.iter().enumerate() { if i != m { sum *= c - @t; } } sum })",
        "(@table[m % 3] * @t - @table[2])",
        "@table.get(m).map_or(@t, |&c| c * @t)",
        "(@table[@index] * @t)",
    ]);
    template!(text, table, t, index)
}

pub fn nested_arrays(writer: &mut Writer) -> Code {
    let (name, top, bottom) = (writer.fresh_name("MATRIX"), literals(writer, 2), literals(writer, 2));
    writer.items.push(template!("const @name: [[f64; 2]; 2] = [@top, @bottom];", name, top, bottom));
    let (first, second, condition) = (writer.real(), writer.atom(), writer.condition());
    let change = writer.random.pick(&[
        "for i in 0..2 { for j in 0..2 { grid[i][j] += @name[j][i] * copy[j][1 - i]; } }",
        "if flag { grid[0] = @name[m % 2]; }",
        "if flag { grid = @name; } else { grid[1][0] = grid[0][0]; }",
        "grid = grid.map(|[left, right]| [right * @name[0][1], left]);",
        "for (row, own) in @name.iter().zip(copy) { grid[1][1] -= row[0] * own[1] + row[1]; }",
        "grid[0][1] = @name[m % 2][m / 4] * copy[m / 4][0];",
    ]);
    let change = template!(change, name);
    template!(
        "({
            let (mut grid, flag) = ([[@first, @second], [@second; 2]], @condition);
            let copy = grid;
            @change
            grid[0][0] - grid[1][0] * 2.0 + grid[0][1] * grid[1][1] - copy[1][1]
        })",
        first,
        second,
        condition,
        change
    )
}

pub fn passed_slice(writer: &mut Writer) -> Code {
    if writer.is_detached {
        return outer_table(writer);
    }
    let argument = template!("[0.5, -2.0, 1.25][..m % 4].to_vec()");
    let (slice, t) = (writer.pass_through("&[f64]", "Vec<f64>", &argument), writer.real_variable());
    let text = writer.random.pick(&[
        "@slice.iter().rev().fold(0.0, |sum: f64, c| sum * @t + c)",
        "({ let mut sum = @t; for &c in @slice { sum += (c - @t).abs(); } sum })",
        "(if @slice.is_empty() { @t } else { @slice[0] * @t })",
        "(if @t > 0.5 { @slice[1] } else { @t })",
    ]);
    writer.signature.rounds = Some(4);
    template!(text, slice, t)
}

pub fn early_end(writer: &mut Writer) -> Code {
    let (condition, step, after) = (writer.condition(), writer.atom().added_to_total(), writer.atom().added_to_total());
    let text = writer.random.pick(&[
        "for _ in 0..3 { @step if total > 1.0 { break; } @after }",
        "for i in 0..3 { @step if i != 1 && (@condition) { continue; } @after }",
        "'rows: for _ in 0..2 { for j in 0..2 { @step if total > 2.0 { break 'rows; } \
            if j == m { continue 'rows; } } @after }",
        "'skipped: { @step if total < 0.5 { break 'skipped; } @after }",
        "{ let mut count = 0; while count < 3 { @step count += 1; if total < 0.0 { break; } } }",
    ]);
    template!(text, condition, step, after)
}
