//! Bytes to text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;

/// So much of a file's start tells whether it is UTF-16, or binary.
const HEAD_LENGTH: usize = 4096;
/// More control characters than this in the head make a file binary.
const MOST_CONTROLS: usize = 2;
/// A code page is guessed from so many lines that are not ASCII, and so many bytes of each.
const SAMPLE_LINES: usize = 500;
const SAMPLE_LINE_BYTES: usize = 1 << 16;
/// A file is UTF-8 if it has more than so many valid accents for each invalid sequence.
const ACCENTS_PER_ERROR: usize = 3;

/// How files of other kinds begin, and what to call each kind.
const OTHER_FORMATS: [(&str, &str); 6] =
    [("%PDF", "a PDF"), ("<!", "a web page"), ("<html", "a web page"), ("<?xml", "XML"), ("{", "JSON"), ("[{", "JSON")];

pub struct Decoded<'a> {
    pub text: Cow<'a, str>,
    /// The encoding's name, if it had to be guessed or given.
    pub code_page: Option<&'static str>,
}

/// `label` names the encoding, if the user gave one.
pub fn decode<'a>(bytes: &'a [u8], label: Option<&str>) -> Result<Decoded<'a>, String> {
    let encoding = match label {
        Some(label) => Encoding::for_label(label.as_bytes())
            .ok_or_else(|| format!("“{label}” is not an encoding. Try utf-8 or windows-1252."))?,
        None => detect(bytes),
    };
    let (mut text, used, _) = encoding.decode(bytes);
    check_could_be_table(&text)?;
    // Classic Mac OS ends its lines with a carriage return alone.
    if !text.contains('\n') {
        text = text.replace('\r', "\n").into();
    }
    let is_unicode = [UTF_8, UTF_16LE, UTF_16BE].contains(&used);
    let code_page = (label.is_some() || !is_unicode).then_some(used.name());
    Ok(Decoded { text, code_page })
}

/// XML is in the encoding that its bytes show, since programs declare one and write another.
pub fn decode_xml(bytes: &[u8]) -> Cow<'_, str> {
    detect(bytes).decode(bytes).0
}

/// A file's name in UTF-8, or in the code page of another script than Latin. None for Latin letters with accents.
pub fn decode_name(bytes: &[u8]) -> Option<String> {
    if let Ok(name) = std::str::from_utf8(bytes) {
        return Some(name.into());
    }
    let is_other_script = bytes.windows(4).any(|run| run.iter().filter(|byte| !byte.is_ascii()).count() > 2);
    is_other_script.then(|| guess_code_page(bytes).decode(bytes).0.into())
}

fn check_could_be_table(text: &str) -> Result<(), String> {
    let content = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}').trim_end_matches('\0');
    if content.is_empty() {
        return Err("The file is empty. Choose a file with prices, returns or moments in it.".into());
    }
    match other_format(content) {
        Some(kind) => {
            Err(format!("This is {kind}, not a table. Save the data as CSV or as a workbook, and load that."))
        }
        None => Ok(()),
    }
}

fn other_format(content: &str) -> Option<&'static str> {
    for (signature, kind) in OTHER_FORMATS {
        if content.starts_with(signature) {
            return Some(kind);
        }
    }
    let controls = content.chars().take(HEAD_LENGTH).filter(|&c| c < '\t').count();
    (controls > MOST_CONTROLS).then_some("binary data")
}

fn detect(bytes: &[u8]) -> &'static Encoding {
    if let Some((marked, _)) = Encoding::for_bom(bytes) {
        return marked;
    }
    // In UTF-16, every other byte of digits and Latin letters is zero.
    let head = &bytes[..bytes.len().min(HEAD_LENGTH)];
    let even_zeros = head.iter().step_by(2).filter(|&&byte| byte == 0).count();
    let odd_zeros = head.iter().skip(1).step_by(2).filter(|&&byte| byte == 0).count();
    if even_zeros.max(odd_zeros) > head.len() / 4 {
        return if odd_zeros > even_zeros { UTF_16LE } else { UTF_16BE };
    }
    if Encoding::utf8_valid_up_to(bytes) == bytes.len() {
        return UTF_8;
    }
    guess_code_page(bytes)
}

fn guess_code_page(bytes: &[u8]) -> &'static Encoding {
    let lines: Vec<&[u8]> =
        bytes.split(|&byte| byte == b'\n').filter(|line| !line.is_ascii()).take(SAMPLE_LINES).collect();
    if is_mostly_utf8(&lines) {
        return UTF_8;
    }
    // Currency signs and fixed spaces between digits give a language detector nothing to go on.
    let is_neutral = |byte: &u8| byte.is_ascii() || matches!(byte, 0x80 | 0xa0 | 0xa3 | 0xa5 | 0x96);
    if lines.iter().all(|line| line.iter().all(is_neutral)) {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    for line in lines {
        detector.feed(&line[..line.len().min(SAMPLE_LINE_BYTES)], false);
        detector.feed(b"\n", false);
    }
    detector.guess(None, Utf8Detection::Deny)
}

/// One stray byte does not make a file of UTF-8 into something else.
fn is_mostly_utf8(lines: &[&[u8]]) -> bool {
    let mut accents = 0;
    let mut errors = 0;
    for chunk in lines.iter().flat_map(|line| line.utf8_chunks()) {
        accents += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        if !chunk.invalid().is_empty() {
            errors += 1;
        }
    }
    accents > ACCENTS_PER_ERROR * errors
}
