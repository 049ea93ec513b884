//! Another attribute may add code to a function before `#[enclose]` sees it.

use proc_macro::{Delimiter, Group, TokenStream, TokenTree};

/// Puts its argument in front of a function's body. Each `NEW_a` becomes an `a` that has this
/// macro's own span, which looks hygienic to `#[enclose]` but is not.
///
/// Such a name finds the user's variable:
///
/// ```
/// #[splice::first(a = NEW_a * 2.0;)]
/// #[tight_interval::enclose]
/// fn f(mut a: f64) -> f64 { a + 1.0 }
///
/// assert_eq!(f::enclose(3.0), f(3.0).into());
/// ```
///
/// It also hides the user's variable. The macro cannot know that, and rustc refuses its reading:
///
/// ```compile_fail,E0277
/// #[splice::first(let NEW_a = a * 2.0;)]
/// #[tight_interval::enclose]
/// fn f(mut a: f64) -> f64 { a + 1.0 }
/// ```
#[proc_macro_attribute]
pub fn first(statement: TokenStream, function: TokenStream) -> TokenStream {
    let renamed = |token: TokenTree| match token.to_string().strip_prefix("NEW_") {
        Some(name) => name.parse().expect("this is a name"),
        None => TokenStream::from(token),
    };
    let mut tokens: Vec<_> = function.into_iter().collect();
    let Some(TokenTree::Group(body)) = tokens.pop() else { panic!("this goes on a function") };
    let statements = statement.into_iter().map(renamed).chain([body.stream()]).collect();
    tokens.into_iter().chain([Group::new(Delimiter::Brace, statements).into()]).collect()
}
