//! Unpacks a file down to its texts and workbooks, by what its bytes are and not by what it is called.

use super::encoding::decode_name;
use flate2::read::MultiGzDecoder;
use frontier_data::names::short_file_name;
use frontier_data::{MAX_BYTES, check_size};
use std::io::{Cursor, Read};
use zip::read::{ZipFile, ZipReadOptions};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

type Archive<'a> = zip::ZipArchive<Cursor<&'a [u8]>>;

/// How many archives a table may be inside.
const MOST_NESTED: usize = 2;
const DATA_EXTENSIONS: &str = "csv tsv txt tab dat prn gz zip xlsx xlsm xlsb xls ods xml";
/// Of the files that travel with data, and are none.
const IGNORED_EXTENSIONS: &str =
    "pdf md json html png jpg jpeg gif xml ini db lnk url tmp bak log doc docx py ipynb r m";
const IGNORED_PREFIXES: [&str; 4] = [".", "~$", "readme", "licen"];
/// The folders of a workbook that hold no cells.
const PICTURE_FOLDERS: [&str; 3] = ["xl/media/", "Pictures/", "Thumbnails/"];
/// Excel 2003 XML names its namespace within so many bytes.
const XML_HEAD_LENGTH: usize = 2048;

pub struct File {
    pub name: String,
    pub bytes: Vec<u8>,
}

#[derive(Clone, Copy)]
pub enum WorkbookFormat {
    Xlsx,
    Xlsb,
    Xls,
    Ods,
    /// Excel 2003 XML.
    Xml,
}

pub enum Body {
    Text(Vec<u8>),
    /// Nothing in it is compressed.
    Workbook {
        format: WorkbookFormat,
        bytes: Vec<u8>,
    },
}

pub struct Document {
    pub name: String,
    pub body: Body,
}

impl Document {
    /// The file's name without its folders and its extensions.
    pub fn stem(&self) -> &str {
        let mut name = self.name.rsplit(['/', '\\']).next().unwrap_or_default();
        while let Some((stem, extension)) = name.rsplit_once('.')
            && DATA_EXTENSIONS.split(' ').any(|known| known.eq_ignore_ascii_case(extension))
        {
            name = stem;
        }
        name
    }
}

/// `bytes_left` is how many more unpacked bytes the limit allows.
pub fn unpack(file: File, bytes_left: &mut usize) -> Result<Vec<Document>, String> {
    unpack_nested(file, bytes_left, 0)
}

fn unpack_nested(file: File, bytes_left: &mut usize, depth: usize) -> Result<Vec<Document>, String> {
    if depth > MOST_NESTED {
        return Err("It is an archive inside archives. Unpack it, and load the table itself.".into());
    }
    let File { name, bytes } = file;
    let body = match bytes[..] {
        // gzip, which ends with its unpacked size.
        [0x1f, 0x8b, _, _, _, _, .., a, b, c, d] => {
            let stated_size = u32::from_le_bytes([a, b, c, d]).into();
            let bytes = inflate(MultiGzDecoder::new(&bytes[..]), stated_size, *bytes_left)?;
            return unpack_nested(File { name, bytes }, bytes_left, depth + 1);
        }
        // zip, which most workbooks are too.
        [b'P', b'K', 3 | 5, 4 | 6, ..] => {
            let mut archive = Archive::new(Cursor::new(&bytes[..])).map_err(damaged)?;
            let Some(format) = workbook_format(&archive) else {
                return unpack_members(&mut archive, bytes_left, depth);
            };
            Body::Workbook { format, bytes: unpack_workbook(&mut archive, bytes_left)? }
        }
        _ => {
            deduct(bytes_left, bytes.len() as u64)?;
            match unzipped_format(&bytes) {
                Some(format) => Body::Workbook { format, bytes },
                None => Body::Text(bytes),
            }
        }
    };
    Ok(vec![Document { name, body }])
}

fn unzipped_format(bytes: &[u8]) -> Option<WorkbookFormat> {
    // Microsoft's compound file.
    if bytes.starts_with(&[0xd0, 0xcf, 0x11, 0xe0]) {
        return Some(WorkbookFormat::Xls);
    }
    // Without its zeros, UTF-16 reads as ASCII.
    let head: String =
        bytes.iter().take(XML_HEAD_LENGTH).filter(|&&byte| byte != 0).map(|&byte| byte as char).collect();
    let is_workbook = head.contains("Workbook") && head.contains("urn:schemas-microsoft-com:office:spreadsheet");
    (is_workbook && !head.contains("<html")).then_some(WorkbookFormat::Xml)
}

/// Many programs write a member's two headers differently, as in their times. Its checksum still guards its bytes.
fn member<'a, 'b>(archive: &'a mut Archive<'b>, index: usize) -> Result<ZipFile<'a, Cursor<&'b [u8]>>, String> {
    archive.by_index_with_options(index, ZipReadOptions::new().enforce_header_consistency(false)).map_err(damaged)
}

/// The same archive with nothing compressed. So its bytes are counted as they come, whatever sizes it states, and its
/// headers agree.
fn unpack_workbook(archive: &mut Archive, bytes_left: &mut usize) -> Result<Vec<u8>, String> {
    let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for index in 0..archive.len() {
        let member = member(archive, index)?;
        let path = member_path(&member);
        if !member.is_file() || PICTURE_FOLDERS.iter().any(|folder| path.starts_with(folder)) {
            continue;
        }
        check_stated_size(member.size(), *bytes_left)?;
        writer.start_file(path, options).map_err(damaged)?;
        let size = std::io::copy(&mut member.take(*bytes_left as u64 + 1), &mut writer).map_err(damaged)?;
        deduct(bytes_left, size)?;
    }
    Ok(writer.finish().map_err(damaged)?.into_inner())
}

/// Old archives have their names in the code page of the computer that made them, in the West the one that zip assumes.
fn member_path(member: &ZipFile<Cursor<&[u8]>>) -> String {
    let assumed = || member.name().map_or_else(|_| String::from_utf8_lossy(member.name_raw()).into(), String::from);
    decode_name(member.name_raw()).unwrap_or_else(assumed)
}

fn workbook_format(archive: &Archive) -> Option<WorkbookFormat> {
    let has = |member: &str| archive.index_for_name(member).is_some();
    if has("xl/workbook.xml") {
        Some(WorkbookFormat::Xlsx)
    } else if has("xl/workbook.bin") {
        Some(WorkbookFormat::Xlsb)
    } else if has("content.xml") {
        Some(WorkbookFormat::Ods)
    } else {
        None
    }
}

fn unpack_members(archive: &mut Archive, bytes_left: &mut usize, depth: usize) -> Result<Vec<Document>, String> {
    let mut documents = Vec::new();
    for index in 0..archive.len() {
        let member = member(archive, index)?;
        let path = member_path(&member);
        if member.is_file() && !is_ignored(&path) {
            let name = short_file_name(&path);
            let stated_size = member.size();
            let bytes = inflate(member, stated_size, *bytes_left)?;
            documents.extend(unpack_nested(File { name, bytes }, bytes_left, depth + 1)?);
        }
    }
    if documents.is_empty() {
        return Err("The archive holds no table. Zip a CSV file or a workbook.".into());
    }
    Ok(documents)
}

fn is_ignored(path: &str) -> bool {
    let name = path.rsplit('/').next().unwrap_or_default().to_lowercase();
    if IGNORED_PREFIXES.iter().any(|prefix| name.starts_with(prefix)) {
        return true;
    }
    let Some((_, extension)) = name.rsplit_once('.') else { return false };
    IGNORED_EXTENSIONS.split(' ').any(|ignored| ignored == extension)
}

/// Checks the stated size before allocating, and the true size while unpacking.
fn inflate(source: impl Read, stated_size: u64, bytes_left: usize) -> Result<Vec<u8>, String> {
    check_stated_size(stated_size, bytes_left)?;
    let mut bytes = Vec::with_capacity(stated_size as usize + 1);
    source.take(bytes_left as u64 + 1).read_to_end(&mut bytes).map_err(damaged)?;
    check_fits(bytes.len() as u64, bytes_left)?;
    Ok(bytes)
}

fn check_stated_size(size: u64, bytes_left: usize) -> Result<(), String> {
    check_fits(size, bytes_left).map_err(|error| format!("{error} If it is not that large, the archive is damaged."))
}

fn check_fits(size: u64, bytes_left: usize) -> Result<(), String> {
    let used = (MAX_BYTES - bytes_left) as u64;
    check_size(size.saturating_add(used))
}

fn deduct(bytes_left: &mut usize, size: u64) -> Result<(), String> {
    check_fits(size, *bytes_left)?;
    *bytes_left -= size as usize;
    Ok(())
}

fn damaged(error: impl std::fmt::Display) -> String {
    format!("The archive cannot be unpacked ({error}). Download it again, or unpack it yourself and load the table.")
}
