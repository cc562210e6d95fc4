//! Tables that are rewritten as plain wide ones, and then read as any other.

use super::records::Text;
use super::tables::{Table, table};
use super::{Dataset, Note, Read, blocks, check_shape, date, join, series, words};

fn quoted(cell: &str) -> String {
    if cell.contains(['"', '\t', '\n']) { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell.to_owned() }
}

/// Reads tab-separated `text` that was made from `source`.
fn read_again(source: &Table, text: &str, first_line: u32, progress: &dyn Fn(f64)) -> Read<Dataset> {
    let block = blocks::find(Text { text, separator: b'\t', first_line }, &|_| {}).into_iter().next();
    let block = block.ok_or("The table has no numbers in it. Check the file.")?;
    series::read(&table(block, source.stem, source.selection, source.decimal), progress)
}

/// A row for each asset and a column for each date.
pub fn sideways(source: &Table, progress: &dyn Fn(f64)) -> Read<Dataset> {
    check_shape(source.headings.len(), source.block.rows)?;
    let mut lines: Vec<String> = source.headings.iter().map(|heading| quoted(&heading.name)).collect();
    lines[0] = "Date".into();
    let mut records = source.block.body.records();
    while let Some(record) = records.next() {
        lines.iter_mut().enumerate().for_each(|(column, line)| line.extend(["\t", &quoted(record.cell(column))]));
    }
    let mut dataset = read_again(source, &lines.join("\n"), 1, progress)
        .map_err(|error| format!("With dates across the top, rows and columns trade places here. {error}"))?;
    dataset.notes.push(Note::info("The dates run across the top, so each row is read as an asset."));
    Ok(dataset)
}

/// The columns of dates, if there are several and each is followed by values of its own.
pub fn side_by_side_starts(source: &Table) -> Option<Vec<usize>> {
    let first = source.sample.first()?;
    let is_start = |&column: &usize| {
        let heading = &source.headings[column].name;
        let is_headed = heading.is_empty() || words::fold(heading).starts_with("date") || words::is_date(heading);
        is_headed && date::parse(&first[column]).is_some() && blocks::is_number(&first[column + 1])
    };
    let starts: Vec<usize> = (0..first.len().min(source.headings.len()).saturating_sub(1)).filter(is_start).collect();
    (starts.len() > 1).then_some(starts)
}

/// Series that each have their own dates, as a spreadsheet's download functions lay them out. A row may hold
/// different dates, so the series are read apart and joined.
pub fn side_by_side(source: &Table, starts: &[usize], progress: &dyn Fn(f64)) -> Read<Dataset> {
    check_shape(source.block.rows, starts.len())?;
    let ends = starts[1..].iter().copied().chain([source.headings.len()]);
    let spans: Vec<_> = starts.iter().zip(ends).map(|(&start, end)| start..end).collect();
    let heading = |column: usize| quoted(&source.headings[column].name);
    let mut texts: Vec<String> = spans
        .iter()
        .map(|span| span.clone().skip(1).fold("Date".into(), |line, column| format!("{line}\t{}", heading(column))))
        .collect();
    let mut records = source.block.body.records();
    while let Some(record) = records.next() {
        for (text, span) in texts.iter_mut().zip(&spans) {
            span.clone().for_each(|column| {
                text.extend([if column == span.start { "\n" } else { "\t" }, &quoted(record.cell(column))])
            });
        }
    }
    let part = |(k, text): (usize, String)| {
        progress(k as f64 / spans.len() as f64);
        let name = format!("The series from column {}", spans[k].start + 1);
        let read = read_again(source, &text, source.block.body.first_line.saturating_sub(1), &|_| {});
        read.map_err(|error| format!("{name}: {error}")).map(|dataset| Dataset { name, ..dataset })
    };
    let mut dataset = join::join(texts.into_iter().enumerate().map(part).collect::<Read<_>>()?)?;
    dataset.notes.push(Note::info("Each series has its own column of dates; they are joined on them."));
    Ok(dataset)
}
