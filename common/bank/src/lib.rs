//! The files that banks send. Each is read in one pass and in bounded memory, and is checked against its own totals.
//!
//! A total comes last, so nothing that [`Format::scan`] has handed over counts until it has succeeded.

mod bai2;
mod camt;
mod lines;
mod mt940;
mod nacha;
mod ofx;
#[cfg(test)]
mod tests;
mod values;
mod xml;

use std::fmt::Display;
use std::io::BufRead;

use chrono::NaiveDate;
use rust_decimal::Decimal;

/// Of a line, an element, or all that a file says of one movement.
const MAX_TEXT_BYTES: usize = 64 * 1_024;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Camt,
    Mt940,
    Bai2,
    Ofx,
    Nacha,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Kind {
    /// Money that the lender has received.
    #[default]
    Payment,
    /// A payment that the bank has taken back.
    Return,
    /// Money that the lender had sent, and that has come back.
    ReturnedPayout,
    /// Money that the lender has sent.
    Payout,
    /// It is only announced, or only tests an account.
    NotBooked,
}

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Movement {
    pub line: u64,
    pub kind: Kind,
    pub date: NaiveDate,
    /// It is never negative.
    pub amount: Decimal,
    pub currency: Option<String>,
    /// The bank's own.
    pub reference: Option<String>,
    /// The one that a return of this payment has too.
    pub payer_reference: Option<String>,
    pub payer: Option<String>,
    /// All that may name a loan. The first is the payer's message.
    pub texts: Vec<String>,
}

#[derive(Debug, thiserror::Error)]
#[error("line {line}: {fault}")]
pub struct BankError {
    line: u64,
    fault: String,
}

type Result<T> = std::result::Result<T, BankError>;
type Visit<'a> = &'a mut dyn FnMut(Movement);

fn fault<T>(line: u64, fault: impl Display) -> Result<T> {
    Err(BankError { line, fault: fault.to_string() })
}

fn cut_off<T>(line: u64, lacking: &str) -> Result<T> {
    fault(line, format!("the file ends without {lacking}, so it may be cut off; fetch it again"))
}

fn check_total<T: PartialEq + Display>(line: u64, what: &str, stated: T, found: T) -> Result<()> {
    if stated == found {
        return Ok(());
    }
    fault(line, format!("{what} is given as {stated}, but the entries come to {found}; fetch the file again"))
}

impl Format {
    /// By a file's first few thousand characters.
    pub fn detect(start: &str) -> Option<Self> {
        let start = start.trim_start();
        let starts_a_line = |tag: &str| start.split(['\n', '\r']).any(|line| line.starts_with(tag));
        let has = |parts: &[&str]| parts.iter().any(|part| start.contains(part));
        if start.starts_with('<') && has(&["BkToCstmrStmt", "BkToCstmrDbtCdtNtfctn", "BkToCstmrAcctRpt", "xsd:camt.05"])
        {
            Some(Self::Camt)
        } else if start.starts_with("OFXHEADER") || (start.starts_with('<') && has(&["<OFX>", "<?OFX"])) {
            Some(Self::Ofx)
        } else if has(&[":20:"]) && starts_a_line(":25") {
            Some(Self::Mt940)
        } else if start.starts_with("01,") && starts_a_line("02,") && (starts_a_line("03,") || starts_a_line("98,")) {
            Some(Self::Bai2)
        } else {
            (start.starts_with('1') && start.get(34..40) == Some("094101")).then_some(Self::Nacha)
        }
    }

    /// It is stored.
    pub fn name(self) -> &'static str {
        match self {
            Self::Camt => "camt",
            Self::Mt940 => "MT940",
            Self::Bai2 => "BAI2",
            Self::Ofx => "OFX",
            Self::Nacha => "NACHA",
        }
    }

    /// `text` is UTF-8.
    pub fn scan(self, text: &mut dyn BufRead, visit: &mut dyn FnMut(Movement)) -> Result<()> {
        let scan = match self {
            Self::Camt => camt::scan,
            Self::Mt940 => mt940::scan,
            Self::Bai2 => bai2::scan,
            Self::Ofx => ofx::scan,
            Self::Nacha => nacha::scan,
        };
        scan(text, visit)
    }
}
