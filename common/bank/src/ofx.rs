//! OFX in both of its forms. The older one is SGML and closes no value's tag, so no XML parser reads it.

use std::collections::HashMap;
use std::io::BufRead;

use quick_xml::escape::unescape;

use crate::lines::Lines;
use crate::values::{date, reference, signed_amount};
use crate::{Kind, Movement, Result, Visit, cut_off, fault};

const READ: [&str; 10] =
    ["TRNAMT", "DTPOSTED", "FITID", "CORRECTFITID", "CORRECTACTION", "REFNUM", "NAME", "MEMO", "EXTDNAME", "CURSYM"];
/// OFX has no code for a payment that came back, so banks say it in the text.
const RETURN_WORDS: [&str; 6] = ["RETURN", "RETURNED", "NSF", "REVERSAL", "UNPAID", "CHARGEBACK"];

type Values = HashMap<&'static str, String>;

pub(crate) fn scan(text: &mut dyn BufRead, visit: Visit) -> Result<()> {
    let (mut lines, mut currency, mut has_ended) = (Lines::new(text), None, false);
    let mut transaction: Option<(u64, Values)> = None;
    // Its amounts are in the statement's currency, and this only tells what they were before.
    let mut is_original = false;
    lines.until(b"<", usize::MAX)?;
    while let Some(piece) = lines.until(b"<", usize::MAX)? {
        let Some((tag, value)) = piece.split_once('>') else { continue };
        let (line, tag) = (lines.line, tag.trim().to_ascii_uppercase());
        let value = || unescape(value.trim()).map_or_else(|_| value.trim().to_owned(), String::from);
        match (tag.as_str(), &mut transaction) {
            (tag, _) if tag.starts_with("!DOCTYPE") || tag.starts_with("!ENTITY") => {
                return fault(line, "it has a document type, and a bank file may have none");
            }
            ("CURDEF", _) => currency = Some(value()),
            ("STMTTRN" | "STMTTRNP", none @ None) => *none = Some((line, Values::new())),
            ("STMTTRN" | "STMTTRNP" | "/OFX", Some((start, _))) => return fault(*start, "the transaction never ends"),
            ("/STMTTRN" | "/STMTTRNP", Some((start, values))) => {
                visit(movement(*start, values, &currency, tag == "/STMTTRN")?);
                transaction = None;
            }
            ("ORIGCURRENCY" | "/ORIGCURRENCY", _) => is_original = tag == "ORIGCURRENCY",
            (tag, Some((_, values))) if !is_original => {
                values.extend(READ.iter().find(|known| **known == tag).map(|known| (*known, value())));
            }
            (tag, _) => has_ended = tag == "/OFX",
        }
    }
    if has_ended && transaction.is_none() { Ok(()) } else { cut_off(lines.line, "</OFX>") }
}

fn movement(line: u64, values: &Values, currency: &Option<String>, is_booked: bool) -> Result<Movement> {
    let value = |tag: &str| values.get(tag).map_or("", String::as_str);
    let amount = signed_amount(line, value("TRNAMT"))?;
    let texts = ["MEMO", "NAME", "EXTDNAME", "REFNUM"].map(value).into_iter().filter(|text| !text.is_empty());
    let texts = Vec::from_iter(texts.map(String::from));
    let mut words = texts.iter().flat_map(|text| text.split(|letter: char| !letter.is_alphanumeric()));
    let is_returned = words.any(|word| RETURN_WORDS.iter().any(|known| known.eq_ignore_ascii_case(word)));
    let kind = match (value("CORRECTACTION"), amount.is_sign_positive()) {
        _ if !is_booked => Kind::NotBooked,
        ("REPLACE", _) => {
            return fault(line, "it replaces an earlier transaction; correct that by hand, and take this out");
        }
        ("DELETE", _) => Kind::Return,
        (_, true) => Kind::Payment,
        (_, false) if is_returned => Kind::Return,
        (_, false) => Kind::Payout,
    };
    Ok(Movement {
        line,
        kind,
        date: if is_booked { date(line, value("DTPOSTED"))? } else { Default::default() },
        amount: amount.abs(),
        currency: reference(value("CURSYM")).or(currency.clone()),
        reference: reference(value("FITID")),
        payer_reference: reference(value("CORRECTFITID")).or(reference(value("FITID"))),
        payer: reference(value("NAME")),
        texts,
    })
}
