//! Unwraps a file down to its texts and workbooks, by what its bytes are and not by what it is called.

use frontier_data::{MAX_BYTES, check_size};
use std::io::{Cursor, Read as _};

type ReadResult<T> = Result<T, String>;

/// Files that travel with data, and are none.
const CLUTTER: &str = "pdf md json html png jpg jpeg gif xml ini db lnk url tmp bak log doc docx py ipynb r m";

pub struct File {
    pub name: String,
    pub bytes: Vec<u8>,
}

#[derive(Clone, Copy)]
pub enum Book {
    Xlsx,
    Xlsb,
    Xls,
    Ods,
}

pub enum Body {
    Text(Vec<u8>),
    /// With its size once unpacked.
    Book(Book, Vec<u8>, usize),
}

pub struct Document {
    pub name: String,
    pub body: Body,
}

impl Document {
    /// The file's name without its folders and its extensions.
    pub fn stem(&self) -> &str {
        let mut name = self.name.rsplit(['/', '\\']).next().unwrap_or_default();
        let known = ["csv", "tsv", "txt", "tab", "dat", "prn", "gz", "zip", "xlsx", "xlsm", "xlsb", "xls", "ods"];
        while let Some((stem, _)) =
            name.rsplit_once('.').filter(|(_, end)| known.iter().any(|k| k.eq_ignore_ascii_case(end)))
        {
            name = stem;
        }
        name
    }
}

/// `room` is how many more unpacked bytes the limit allows.
pub fn open(file: File, room: &mut usize) -> ReadResult<Vec<Document>> {
    unwrap(file, room, 0)
}

fn unwrap(File { name, bytes }: File, room: &mut usize, depth: usize) -> ReadResult<Vec<Document>> {
    let body = match bytes[..] {
        _ if depth > 2 => return Err("It is an archive inside archives. Unpack it, and load the table itself.".into()),
        [0x1f, 0x8b, _, _, _, _, .., a, b, c, d] => {
            let stated = u32::from_le_bytes([a, b, c, d]).into();
            let bytes = inflate(flate2::read::MultiGzDecoder::new(&bytes[..]), stated, *room)?;
            return unwrap(File { name, bytes }, room, depth + 1);
        }
        [b'P', b'K', 3 | 5, 4 | 6, ..] => {
            let mut archive = zip::ZipArchive::new(Cursor::new(&bytes[..])).map_err(damaged)?;
            let parts = [("xl/workbook.xml", Book::Xlsx), ("xl/workbook.bin", Book::Xlsb), ("content.xml", Book::Ods)];
            let Some((_, book)) = parts.into_iter().find(|(part, _)| archive.index_for_name(part).is_some()) else {
                return members(&mut archive, room, depth);
            };
            let size = archive.decompressed_size().unwrap_or(0).try_into().unwrap_or(u64::MAX);
            take(room, size)?;
            Body::Book(book, bytes, size as usize)
        }
        [0xd0, 0xcf, 0x11, 0xe0, ..] => {
            let size = bytes.len();
            Body::Book(Book::Xls, bytes, size)
        }
        _ => {
            take(room, bytes.len() as u64)?;
            Body::Text(bytes)
        }
    };
    Ok(vec![Document { name, body }])
}

fn members(archive: &mut zip::ZipArchive<Cursor<&[u8]>>, room: &mut usize, depth: usize) -> ReadResult<Vec<Document>> {
    let mut documents = Vec::new();
    for index in 0..archive.len() {
        let member = archive.by_index(index).map_err(damaged)?;
        let name = String::from_utf8_lossy(member.name_raw()).into_owned();
        let base = name.rsplit('/').next().unwrap_or_default().to_lowercase();
        let is_clutter = [".", "~$", "readme", "licen"].iter().any(|start| base.starts_with(start))
            || base.rsplit_once('.').is_some_and(|(_, end)| CLUTTER.split(' ').any(|other| other == end));
        if member.is_file() && !is_clutter {
            let stated = member.size();
            documents.extend(unwrap(File { bytes: inflate(member, stated, *room)?, name }, room, depth + 1)?);
        }
    }
    if documents.is_empty() {
        Err("The archive holds no table. Zip a CSV file or a workbook.".into())
    } else {
        Ok(documents)
    }
}

/// Checks the stated size before allocating, and the true size while unpacking.
fn inflate(source: impl std::io::Read, stated: u64, mut room: usize) -> ReadResult<Vec<u8>> {
    let limit = room as u64;
    take(&mut room.clone(), stated)
        .map_err(|error| format!("{error} If it is not that large, the archive is damaged."))?;
    let mut bytes = Vec::with_capacity(stated as usize + 1);
    source.take(limit + 1).read_to_end(&mut bytes).map_err(damaged)?;
    take(&mut room, bytes.len() as u64)?;
    Ok(bytes)
}

fn take(room: &mut usize, bytes: u64) -> ReadResult<()> {
    check_size(bytes.saturating_add((MAX_BYTES - *room) as u64))?;
    *room -= bytes as usize;
    Ok(())
}

fn damaged(error: impl std::fmt::Display) -> String {
    format!("The archive cannot be unpacked ({error}). Download it again, or unpack it yourself and load the table.")
}
