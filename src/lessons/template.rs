//! A lesson's text, cut into its words, live values and terms.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Span<'a> {
    Text(&'a str),
    /// `{name}`: computed from the live chart.
    Value(&'a str),
    /// `[term]`: explained in the glossary.
    Term(&'a str),
    /// `[words|mark]`: lights a mark of the figure. The words may be in the glossary too.
    Pointer {
        words: &'a str,
        mark: &'a str,
    },
}

pub fn spans(mut template: &str) -> Vec<Span<'_>> {
    let mut spans = Vec::new();
    while let Some(start) = template.find(['{', '['])
        && let Some(end) = template.find(['}', ']'])
    {
        spans.push(Span::Text(&template[..start]));
        let name = &template[start + 1..end];
        if template[start..].starts_with('{') {
            spans.push(Span::Value(name));
        } else if let Some((words, mark)) = name.split_once('|') {
            spans.push(Span::Pointer { words, mark });
        } else {
            spans.push(Span::Term(name));
        }
        template = &template[end + 1..];
    }
    spans.push(Span::Text(template));
    spans
}
