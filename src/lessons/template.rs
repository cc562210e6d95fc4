//! A lesson's text, cut into its words, figures and terms.

#[derive(Debug, PartialEq)]
pub enum Span<'a> {
    Text(&'a str),
    Value(&'a str),
    Term(&'a str),
}

pub fn spans(mut template: &str) -> Vec<Span<'_>> {
    let mut spans = Vec::new();
    while let Some((start, end)) = template.find(['{', '[']).zip(template.find(['}', ']'])) {
        let name = &template[start + 1..end];
        spans.extend([
            Span::Text(&template[..start]),
            if template[start..].starts_with('{') { Span::Value(name) } else { Span::Term(name) },
        ]);
        template = &template[end + 1..];
    }
    spans.push(Span::Text(template));
    spans
}
