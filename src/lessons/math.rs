//! MathML from a small notation: tokens between spaces, `a_i^2`, `frac { a } { b }`, `sqrt { a }`, and `;` between
//! equations. It is for the project's own formulas only: nothing is escaped.

use std::str::Split;

pub fn mathml(formula: &str) -> String {
    formula
        .split(" ; ")
        .map(|equation| format!("<math display=\"block\">{}</math>", row(&mut equation.split(' '))))
        .collect()
}

/// The tokens up to the closing brace, or the end.
fn row(tokens: &mut Split<char>) -> String {
    let mut out = String::from("<mrow>");
    while let Some(token) = tokens.next().filter(|token| *token != "}") {
        out += &match token {
            "{" => row(tokens),
            "frac" => format!("<mfrac>{}{}</mfrac>", group(tokens), group(tokens)),
            "sqrt" => format!("<msqrt>{}</msqrt>", group(tokens)),
            _ => scripted(token),
        };
    }
    out + "</mrow>"
}

fn group(tokens: &mut Split<char>) -> String {
    tokens.next();
    row(tokens)
}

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
