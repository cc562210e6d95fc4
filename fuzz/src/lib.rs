//! What the fuzz targets call. Each passes if nothing panics.

use frontier_data::{Area, DateOrder, Selection, date, number};
use frontier_explorer::site::plane_as_svg;
use frontier_reader::{File, Source, sheet_view};
use frontier_scenario::{Example, Formula, Scenario, Session, from_fragment};
use frontier_service::{DataReport, Service, SolveOptions};
use std::io::{Cursor, Write};
use zip::write::SimpleFileOptions;

/// Any bytes as a file, through to its moments. The first byte splits them into two files now and then, and a first
/// line of JSON points into them.
pub fn layout(bytes: &[u8]) {
    let mut said = serde_json::Deserializer::from_slice(bytes).into_iter::<Selection>();
    let selection = bytes.starts_with(b"{").then(|| said.next()?.ok()).flatten().unwrap_or_default();
    let bytes = &bytes[said.byte_offset()..];
    let parts = if bytes.first() == Some(&b'2') { bytes.len().div_ceil(2) } else { bytes.len().max(1) };
    let file = |part: &[u8]| File { name: "f.csv".into(), bytes: workbook(part).unwrap_or_else(|| part.to_vec()) };
    let Ok(source) = Source::open(bytes.chunks(parts).map(file).collect(), &selection, &|_| {}) else { return };
    let read = source.read(&selection);
    sheet_view(source, &selection, None);
    if let Ok(dataset) = read {
        let mut session = Session::default();
        session.load(Some(dataset).filter(|dataset| dataset.assets.len() <= 100));
        let market = session.market(&Scenario::default());
        DataReport::of(&mut session, &Scenario::default(), market.as_deref().ok());
    }
}

/// A sheet's XML, packed as its workbook. A change to the packed bytes would seldom get past their checksum.
fn workbook(sheet: &[u8]) -> Option<Vec<u8>> {
    const BOOK: &[u8] = br#"<workbook><sheets><sheet name="S" r:id="a"/></sheets></workbook>"#;
    const PARTS: &[u8] = br#"<Relationships><Relationship Id="a" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/worksheet" Target="worksheets/s.xml"/></Relationships>"#;
    const ROOT: &[u8] = br#"<Relationships><Relationship Id="a" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/officeDocument" Target="xl/workbook.xml"/></Relationships>"#;
    const STYLES: &[u8] =
        br#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="10"/><xf numFmtId="20"/></cellXfs></styleSheet>"#;
    let members: &[(&str, &[u8])] = match sheet {
        [b'<', b'w', ..] => &[
            ("_rels/.rels", ROOT),
            ("xl/workbook.xml", BOOK),
            ("xl/_rels/workbook.xml.rels", PARTS),
            ("xl/styles.xml", STYLES),
            ("xl/worksheets/s.xml", sheet),
        ],
        [b'<', b'o', ..] => &[("content.xml", sheet)],
        _ => return None,
    };
    let mut packer = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in members {
        packer
            .start_file(*name, SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored))
            .ok()?;
        packer.write_all(bytes).ok()?;
    }
    Some(packer.finish().ok()?.into_inner())
}

/// Any text as a number, a date and a formula.
pub fn cells(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    number::Votes::default().count(&text);
    date::period(&text);
    Area::parse(&text);
    let numeric = text.parse().ok().and_then(date::of_number).map(|(_, date)| date);
    for date in numeric.into_iter().chain(date::parse(&text)) {
        date::possible_orders(&[date], DateOrder::Day);
    }
    if let Ok(formula) = Formula::parse(&text, 2) {
        formula.evaluate(&scqp::Stats::default().map(|_| 0.1));
    }
}

/// Any bytes as a link and as a scenario, which is then solved and drawn.
pub fn scenario(bytes: &[u8]) {
    from_fragment(&String::from_utf8_lossy(bytes));
    let Some(scenario) = Scenario::parse(bytes).ok().filter(|scenario| scenario.example != Some(Example::Simulated))
    else {
        return;
    };
    let update = Service::default()
        .solve(&scenario, &SolveOptions { holdout_share: Some(0.5), wants_working: true, ..SolveOptions::default() });
    plane_as_svg(&scenario, &update);
}
