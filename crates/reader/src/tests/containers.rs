//! Archives, encodings, several files and the limits on size.

use super::*;
use frontier_data::{MAX_ASSETS, MAX_BYTES};
use std::io::{Cursor, Write};

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

pub fn zip(members: &[(&str, String)]) -> Vec<u8> {
    let mut packer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, text) in members {
        packer.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
        packer.write_all(text.as_bytes()).unwrap();
    }
    packer.finish().unwrap().into_inner()
}

fn quotes() -> [String; 2] {
    [
        table("Date,Close\n", |date, a, _| format!("{date},{a}")),
        table("Date,Close\n2021-03-09,1\n", |date, _, b| format!("{date}T16:00:00-05:00,{b}")),
    ]
}

#[test]
fn archives() {
    assert_usual(gzip(plain().as_bytes()));
    assert_usual(zip(&[
        ("README.txt", "Hello".into()),
        ("__MACOSX/._p.csv", "junk".into()),
        ("desktop.ini", "[View]".into()),
        ("~$p.xlsx", "lock".into()),
        ("data/p.csv", plain()),
    ]));
    let [alpha, beta] = quotes();
    assert_usual(zip(&[("Alpha.csv", alpha), ("Beta.csv", beta)]));
    assert_refused(load(&zip(&[("p.csv", plain())])[..60]), &["cannot be unpacked"]);
}

#[test]
fn workbooks_open_at_their_first_series() {
    let books: [&[u8]; 3] = [
        include_bytes!("../../fixtures/book.xlsx"),
        include_bytes!("../../fixtures/book.xls"),
        include_bytes!("../../fixtures/book.ods"),
    ];
    for book in books {
        assert_eq!(frontier_data::date_text(assert_usual(book).dates[0]), DATES[1]);
        assert_returns(
            load_with(&[("b", book)], &Selection { table: Some("Returns".into()), ..Selection::default() }),
            &["Gamma", "Delta"],
            &RETURNS,
        );
        assert!(load(&book[..book.len() / 2]).is_err());
    }
}

#[test]
fn encodings() {
    let named = |a: &str, b: &str| plain().replace("Alpha", a).replace("Beta", b);
    let text = named("Société Générale", "Münchener Rück");
    let wide = |order: fn(u16) -> [u8; 2], mark: &str| {
        format!("{mark}{text}").encode_utf16().flat_map(order).collect::<Vec<u8>>()
    };
    let legacy = encoding_rs::WINDOWS_1252.encode(&text).0.to_vec();
    let decomposed = text.replace('é', "e\u{301}").into_bytes();
    for bytes in [
        format!("\u{feff}{text}").into_bytes(),
        wide(u16::to_le_bytes, "\u{feff}"),
        wide(u16::to_be_bytes, "\u{feff}"),
        wide(u16::to_le_bytes, ""),
        legacy,
        decomposed,
    ] {
        assert_returns(load(bytes), &["Société Générale", "Münchener Rück"], &RETURNS);
    }
    for (encoding, names) in [
        (encoding_rs::WINDOWS_1251, ["Сбербанк", "Газпром нефть"]),
        (encoding_rs::SHIFT_JIS, ["トヨタ自動車", "ソニーグループ"]),
    ] {
        assert_returns(load(encoding.encode(&named(names[0], names[1])).0), &names, &RETURNS);
    }
}

#[test]
fn files_join_on_their_dates() {
    let [alpha, beta] = quotes();
    let join = |other: &str| {
        load_with(&[("Alpha.csv", alpha.as_bytes()), ("Beta.CSV", other.as_bytes())], &Selection::default())
    };
    assert_returns(join(&beta), &["Alpha", "Beta"], &RETURNS);
    assert_refused(join("B\n1\n2\n4\n"), &["Beta.CSV has no dates"]);
    assert_refused(join("Date,B\n2021-03-10,0.01\n2021-03-11,-0.02\n2021-03-12,0.01\n"), &["prices", "returns"]);
    let months = [
        ("a", &b"Date,A\n2021-01-31,10\n2021-02-28,11\n2021-03-31,22\n"[..]),
        ("b", b"Date,B\n202101,20\n202102,18\n202103,18\n"),
    ];
    assert_warns(
        &assert_returns(load_with(&months, &Selection::default()), &["A", "B"], &[0.1, -0.1, 1.0, 0.0]),
        "joined by month",
    );
}

#[test]
fn limits_refuse_before_unpacking() {
    let mut claims_too_much = gzip(plain().as_bytes());
    let end = claims_too_much.len() - 4;
    claims_too_much[end..].copy_from_slice(&(MAX_BYTES as u32 + 1).to_le_bytes());
    assert_refused(load(claims_too_much), &["256 MB"]);
    let wide = |assets: usize| {
        table(&format!("Date{}\n", (0..assets).map(|i| format!(",S{i}")).collect::<String>()), |date, a, _| {
            format!("{date}{}", format!(",{a}").repeat(assets))
        })
    };
    assert_eq!(load(wide(MAX_ASSETS)).unwrap().assets.len(), MAX_ASSETS);
    assert_refused(load(wide(MAX_ASSETS + 1)), &["5,000 assets"]);
}

#[test]
fn a_workbooks_two_headers_may_disagree_on_a_time() {
    let mut book = include_bytes!("../../fixtures/book.xlsx").to_vec();
    let headers: Vec<usize> = memchr::memmem::find_iter(&book, b"PK\x03\x04").collect();
    for header in headers {
        book[header + 10] ^= 1;
    }
    assert_usual(book);
}

#[test]
fn workbooks_count_as_large_as_they_unpack() {
    let content = " ".repeat(100_000);
    // A writer that cannot seek puts each size after its member, in a data descriptor.
    let mut packer = zip::ZipWriter::new_stream(Vec::new());
    packer.start_file("content.xml", zip::write::SimpleFileOptions::default()).unwrap();
    packer.write_all(content.as_bytes()).unwrap();
    let streamed = packer.finish().unwrap().into_inner();
    let old = include_bytes!("../../fixtures/book.xls");
    for (bytes, size) in [(&streamed[..], content.len()), (old, old.len())] {
        let unpack =
            |bytes_left: &mut usize| crate::bytes::unpack(File { name: "b".into(), bytes: bytes.into() }, bytes_left);
        let mut bytes_left = size;
        assert!(unpack(&mut bytes_left).is_ok() && bytes_left == 0);
        assert_refused(unpack(&mut (size - 1)), &["256 MB"]);
    }
}

#[test]
fn an_old_archives_names_are_in_its_code_page() {
    let [alpha, _] = quotes();
    let japanese = encoding_rs::SHIFT_JIS.encode("トヨタ自動車").0;
    for (bytes, name) in [(&b"Nestl\x82"[..], "Nestlé"), (&japanese, "トヨタ自動車")] {
        let placeholder = "Q".repeat(bytes.len());
        let mut archive = zip(&[(&format!("{placeholder}.csv"), alpha.clone())]);
        for start in memchr::memmem::find_iter(&archive.clone(), &placeholder) {
            archive[start..start + bytes.len()].copy_from_slice(bytes);
        }
        assert_eq!(load(archive).unwrap().assets, [name]);
    }
}
