//! A lesson's text, cut into its words, figures and terms.

#[derive(Debug, PartialEq)]
pub enum Piece<'a> {
    Text(&'a str),
    Figure(&'a str),
    Term(&'a str),
}

pub fn pieces(mut template: &str) -> Vec<Piece<'_>> {
    let mut pieces = Vec::new();
    while let Some((start, end)) = template.find(['{', '[']).zip(template.find(['}', ']'])) {
        let name = &template[start + 1..end];
        pieces.extend([
            Piece::Text(&template[..start]),
            if template[start..].starts_with('{') { Piece::Figure(name) } else { Piece::Term(name) },
        ]);
        template = &template[end + 1..];
    }
    pieces.push(Piece::Text(template));
    pieces
}
