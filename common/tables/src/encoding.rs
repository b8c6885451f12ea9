use std::fs::File;
use std::io::Read;
use std::path::Path;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::{TableError, quoted};

const BLOCK_BYTES: u64 = 1 << 16;
/// How much text with bytes beyond ASCII the guess looks at.
const EVIDENCE_BYTES: usize = 1 << 20;

pub(crate) struct Detected {
    pub(crate) encoding: &'static Encoding,
    pub(crate) guessed: bool,
}

pub(crate) fn of(path: &Path, label: Option<&str>) -> Result<Detected, TableError> {
    let Some(label) = label else { return detect(File::open(path)?) };
    let unknown = || TableError::new(format!("the encoding {} is unknown; try one like windows-1252", quoted(label)));
    Ok(Detected { encoding: Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(unknown)?, guessed: false })
}

/// Reads the whole file if need be, since its only accent may be in the last row.
fn detect(mut file: File) -> Result<Detected, TableError> {
    let certain = |encoding| Ok(Detected { encoding, guessed: false });
    let mut block = Vec::new();
    let mut read_more = |block: &mut Vec<u8>| file.by_ref().take(BLOCK_BYTES).read_to_end(block);
    read_more(&mut block)?;
    if let Some(encoding) = Encoding::for_bom(&block).map(|(encoding, _)| encoding).or_else(|| unmarked_utf16(&block)) {
        return certain(encoding);
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    let (mut valid, mut invalid, mut evidence) = (0, 0, 0);
    while !block.is_empty() {
        // Whole lines only, so that no character is cut in two.
        let more = read_more(&mut block)?;
        let line_end = block.iter().rposition(|byte| matches!(byte, b'\n' | b'\r')).filter(|_| more > 0);
        let lines: Vec<u8> = block.drain(..line_end.map_or(block.len(), |end| end + 1)).collect();
        if lines.is_ascii() {
            continue;
        }
        for piece in lines.utf8_chunks() {
            valid += piece.valid().chars().filter(|letter| !letter.is_ascii()).count();
            invalid += usize::from(!piece.invalid().is_empty());
        }
        if evidence < EVIDENCE_BYTES {
            evidence += lines.len();
            detector.feed(&lines, false);
        }
    }
    // A stray byte in UTF-8 spoils its own cell, and not the whole file.
    if invalid == 0 || (valid >= invalid && valid > 1) {
        return certain(UTF_8);
    }
    detector.feed(b"\n", true);
    Ok(Detected { encoding: detector.guess(None, Utf8Detection::Deny), guessed: true })
}

/// Digits and Latin letters in UTF-16 have a zero in every other byte.
pub(crate) fn unmarked_utf16(start: &[u8]) -> Option<&'static Encoding> {
    let zeros_from = |offset| start.iter().skip(offset).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd, quarter) = (zeros_from(0), zeros_from(1), start.len() / 4);
    match (even > quarter, odd > quarter) {
        (false, true) => Some(UTF_16LE),
        (true, false) => Some(UTF_16BE),
        _ => None,
    }
}
