//! MathML from a small notation: tokens between spaces, `a_i^2`, `frac { a } { b }`, `sqrt { a }`, and `;` between
//! equations. It is for the project's own formulas only: nothing is escaped.

use std::str::Split;

pub fn mathml(formula: &str) -> String {
    let mut markup = String::new();
    for equation in formula.split(" ; ") {
        markup += &format!("<math display=\"block\">{}</math>", row(&mut equation.split(' ')));
    }
    markup
}

/// The tokens up to the closing brace, or the end.
fn row(tokens: &mut Split<char>) -> String {
    let mut markup = String::from("<mrow>");
    while let Some(token) = tokens.next() {
        let element = match token {
            "}" => break,
            "{" => row(tokens),
            "frac" => {
                let numerator = braced_row(tokens);
                let denominator = braced_row(tokens);
                format!("<mfrac>{numerator}{denominator}</mfrac>")
            }
            "sqrt" => format!("<msqrt>{}</msqrt>", braced_row(tokens)),
            _ => scripted(token),
        };
        markup += &element;
    }
    markup + "</mrow>"
}

/// A row whose opening brace is the next token.
fn braced_row(tokens: &mut Split<char>) -> String {
    tokens.next();
    row(tokens)
}

/// A token with its subscript and superscript, if it has any.
fn scripted(token: &str) -> String {
    let tag = match (token.contains('_'), token.contains('^')) {
        (false, false) => return atom(token),
        (true, false) => "msub",
        (false, true) => "msup",
        (true, true) => "msubsup",
    };
    format!("<{tag}>{}</{tag}>", token.split(['_', '^']).map(atom).collect::<String>())
}

fn atom(token: &str) -> String {
    match token.chars().next() {
        Some('0'..='9') => format!("<mn>{token}</mn>"),
        Some('(' | ')') => format!("<mo stretchy=\"false\">{token}</mo>"),
        Some('>') => "<mo>&gt;</mo>".into(),
        Some(first) if first.is_alphabetic() => format!("<mi>{token}</mi>"),
        _ => format!("<mo>{token}</mo>"),
    }
}

#[test]
fn fractions_roots_and_scripts_nest() {
    let expected = "<mfrac><mrow><msub><mi>w</mi><mn>1</mn></msub></mrow><mrow><msqrt><mrow><mi>y</mi></mrow></msqrt></mrow></mfrac>";
    assert_eq!(
        mathml("frac { w_1 } { sqrt { y } }"),
        format!("<math display=\"block\"><mrow>{expected}</mrow></math>")
    );
}
