//! How much can be read.

use crate::note::ReadResult;
use frontier_text::grouped;

/// The most that the files may hold together, once unpacked.
pub const MAX_BYTES: usize = 256 << 20;
pub const MAX_ASSETS: usize = 5_000;
/// Dates × assets.
const MAX_VALUES: usize = 50_000_000;
/// Of a sheet, with its dates, names and blanks.
pub const MAX_CELLS: usize = 80_000_000;

/// Refuses files by their size alone, so that they need not be loaded first.
pub fn check_size(bytes: u64) -> Result<(), String> {
    if bytes > MAX_BYTES as u64 {
        let most = MAX_BYTES >> 20;
        return Err(format!(
            "The data is larger than the limit of {most} MB after unpacking. Keep fewer assets or dates, and load it again."
        ));
    }
    Ok(())
}

pub fn check_shape(rows: usize, assets: usize) -> ReadResult<()> {
    if assets > MAX_ASSETS {
        let most = grouped(MAX_ASSETS);
        let text = format!("There are more than {most} assets, which is the limit. Remove some, and load it again.");
        return Err(text.into());
    }
    if rows.saturating_mul(assets) > MAX_VALUES {
        let most = grouped(MAX_VALUES);
        let text = format!("Dates × assets comes to more than {most} cells, which is the limit. Keep fewer of either.");
        return Err(text.into());
    }
    Ok(())
}
