//! Bytes to text.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;

/// The text, and the name of its code page if that had to be guessed or given.
pub fn decode<'a>(bytes: &'a [u8], label: Option<&str>) -> Result<(Cow<'a, str>, Option<&'static str>), String> {
    let given = label.map(|label| {
        Encoding::for_label(label.as_bytes()).ok_or(format!("“{label}” is not an encoding. Try utf-8 or windows-1252."))
    });
    let encoding = match given {
        Some(given) => given?,
        None => detect(bytes),
    };
    let (mut text, used, _) = encoding.decode(bytes);
    let start = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    if start.trim_end_matches('\0').is_empty() {
        return Err("The file is empty. Choose a file with prices, returns or moments in it.".into());
    }
    let foreign = [
        ("%PDF", "a PDF"),
        ("<!", "a web page"),
        ("<html", "a web page"),
        ("<?xml", "XML"),
        ("{", "JSON"),
        ("[{", "JSON"),
    ];
    let is_binary = start.trim_end_matches('\0').chars().take(4096).filter(|&c| c < '\t').count() > 2;
    if let Some(kind) = foreign
        .iter()
        .find(|(mark, _)| start.starts_with(mark))
        .map(|(_, kind)| *kind)
        .or(is_binary.then_some("binary data"))
    {
        return Err(format!("This is {kind}, not a table. Save the data as CSV or as a workbook, and load that."));
    }
    if !text.contains('\n') {
        text = text.replace('\r', "\n").into();
    }
    Ok((text, (label.is_some() || ![UTF_8, UTF_16LE, UTF_16BE].contains(&used)).then_some(used.name())))
}

fn detect(bytes: &[u8]) -> &'static Encoding {
    let head = &bytes[..bytes.len().min(4096)];
    let zeros = |parity: usize| head.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    if let Some((marked, _)) = Encoding::for_bom(bytes) {
        marked
    } else if zeros(0).max(zeros(1)) > head.len() / 4 {
        if zeros(1) > zeros(0) { UTF_16LE } else { UTF_16BE }
    } else if Encoding::utf8_valid_up_to(bytes) == bytes.len() {
        UTF_8
    } else {
        let lines = bytes.split(|&byte| byte == b'\n').filter(|line| !line.is_ascii()).take(500);
        // One stray byte does not make a file of UTF-8 into something else.
        let chunks = || lines.clone().flat_map(<[u8]>::utf8_chunks);
        let accents: usize = chunks().map(|chunk| chunk.valid().chars().filter(|c| !c.is_ascii()).count()).sum();
        if accents > 3 * chunks().filter(|chunk| !chunk.invalid().is_empty()).count() {
            return UTF_8;
        }
        // Currency signs and fixed spaces between digits give a language detector nothing to go on.
        if lines.clone().flatten().all(|byte| byte.is_ascii() || matches!(byte, 0x80 | 0xa0 | 0xa3 | 0xa5 | 0x96)) {
            return WINDOWS_1252;
        }
        let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
        for line in lines {
            detector.feed(&line[..line.len().min(1 << 16)], false);
            detector.feed(b"\n", false);
        }
        detector.guess(None, Utf8Detection::Deny)
    }
}
