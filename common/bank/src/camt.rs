//! ISO 20022: camt.052, camt.053 and camt.054, in any version.

use std::io::BufRead;
use std::mem::take;

use chrono::NaiveDate;
use rust_decimal::Decimal;

use crate::values::{amount, append, date, reference, whole};
use crate::xml::{self, Element};
use crate::{Kind, Movement, Result, Visit, check_total, fault};

const STATEMENTS: [&str; 3] = ["/BkToCstmrStmt/Stmt", "/BkToCstmrDbtCdtNtfctn/Ntfctn", "/BkToCstmrAcctRpt/Rpt"];
/// The bank transaction codes of an unpaid direct debit, an unpaid cheque and a returned transfer.
const RETURN_CODES: [&str; 3] = ["UPDD", "UPCQ", "RRTN"];

#[derive(Default)]
struct Statement {
    /// The one that is being read.
    balance: (String, Decimal),
    opening: Option<Decimal>,
    closing: Option<(u64, Decimal)>,
    /// What the summary says: the line, the place in a [`Tally`], and the figure.
    stated: Vec<(u64, usize, Decimal)>,
    booked: Tally,
    all: Tally,
    entry: Entry,
}

type Tally = [Decimal; 6];
const TALLIED: [(&str, &str); 6] = [
    ("/TxsSummry/TtlNtries/NbOfNtries", "the number of entries"),
    ("/TxsSummry/TtlNtries/Sum", "the sum of the entries"),
    ("/TxsSummry/TtlCdtNtries/NbOfNtries", "the number of credits"),
    ("/TxsSummry/TtlCdtNtries/Sum", "the sum of the credits"),
    ("/TxsSummry/TtlDbtNtries/NbOfNtries", "the number of debits"),
    ("/TxsSummry/TtlDbtNtries/Sum", "the sum of the debits"),
];

/// One line of the statement. It may be a batch of many transactions.
#[derive(Default)]
struct Entry {
    own: Detail,
    status: String,
    booked_on: Option<NaiveDate>,
    valued_on: Option<NaiveDate>,
    announced: Option<Decimal>,
    details: u64,
    /// Credits less debits.
    detailed: Decimal,
    reading: Detail,
    /// It is held back until it is known whether it is the only one.
    last: Option<Detail>,
}

#[derive(Default)]
struct Detail {
    line: u64,
    amount: Option<(Decimal, Option<String>)>,
    instructed: Option<(Decimal, Option<String>)>,
    is_credit: Option<bool>,
    is_return: bool,
    reference: Option<String>,
    end_to_end: Option<String>,
    payer: Option<String>,
    message: String,
    structured: String,
    remarks: String,
}

pub(crate) fn scan(text: &mut dyn BufRead, visit: Visit) -> Result<()> {
    let (mut statement, mut has_any) = (Statement::default(), false);
    xml::walk(text, |element| {
        let Some((_, path)) = STATEMENTS.iter().find_map(|root| element.path.split_once(root)) else { return Ok(()) };
        has_any = true;
        if path.is_empty() { take(&mut statement).check() } else { statement.read(Element { path, ..element }, visit) }
    })?;
    if has_any { Ok(()) } else { fault(1, "the file holds no statement and no notification") }
}

fn is_credit(element: &Element) -> Result<bool> {
    match element.text {
        "CRDT" => Ok(true),
        "DBIT" => Ok(false),
        _ => fault(element.line, "CdtDbtInd must be CRDT or DBIT"),
    }
}

impl Statement {
    fn read(&mut self, element: Element, visit: Visit) -> Result<()> {
        let Element { line, path, text, .. } = element;
        match path {
            "/Bal/Tp/CdOrPrtry/Cd" => self.balance.0 = text.into(),
            "/Bal/Amt" => self.balance.1 = amount(line, text)?,
            "/Bal/CdtDbtInd" if !is_credit(&element)? => self.balance.1 = -self.balance.1,
            "/Bal" => match take(&mut self.balance) {
                (code, balance) if code == "OPBD" || code == "PRCD" => self.opening = Some(balance),
                (code, balance) if code == "CLBD" => self.closing = Some((line, balance)),
                _ => {}
            },
            "/Ntry" => return self.finish_entry(line, visit),
            _ if let Some(path) = path.strip_prefix("/Ntry") => self.entry.read(Element { path, ..element }, visit)?,
            _ if let Some(place) = TALLIED.iter().position(|(known, _)| *known == path) => {
                self.stated.retain(|stated| stated.1 != place);
                self.stated.push((line, place, amount(line, text)?));
            }
            _ => {}
        }
        Ok(())
    }

    fn finish_entry(&mut self, line: u64, visit: Visit) -> Result<()> {
        let mut entry = take(&mut self.entry);
        let (Some((amount, _)), Some(is_credit)) = (entry.own.amount.clone(), entry.own.is_credit) else {
            return fault(line, "the entry lacks its Amt or its CdtDbtInd");
        };
        let tallies = [Some(&mut self.all), entry.is_booked().then_some(&mut self.booked)];
        for tally in tallies.into_iter().flatten() {
            for place in [0, if is_credit { 2 } else { 4 }] {
                (tally[place], tally[place + 1]) = (tally[place] + Decimal::ONE, tally[place + 1] + amount);
            }
        }
        if let Some(announced) = entry.announced.filter(|_| entry.details > 0) {
            check_total(line, "the batch's number of transactions", announced, entry.details.into())?;
        }
        let mut last = entry.last.take().unwrap_or(Detail { line, ..Detail::default() });
        if entry.details <= 1 {
            (last.amount, last.is_credit) = (entry.own.amount.clone(), Some(is_credit));
            append(line, &mut last.remarks, &format!(" {}", entry.own.remarks))?;
            last.reference = last.reference.or(entry.own.reference.take());
        }
        entry.hand_over(last, visit)?;
        check_total(line, "the batch's amount", amount, if is_credit { entry.detailed } else { -entry.detailed })
    }

    fn check(self) -> Result<()> {
        for (line, place, stated) in self.stated {
            // Banks differ in whether the summary counts what is pending.
            if stated != self.all[place] {
                check_total(line, TALLIED[place].1, stated, self.booked[place])?;
            }
        }
        match self.opening.zip(self.closing) {
            Some((opening, (line, closing))) => {
                check_total(line, "the closing balance", closing, opening + self.booked[3] - self.booked[5])
            }
            None => Ok(()),
        }
    }
}

impl Entry {
    fn is_booked(&self) -> bool {
        self.status == "BOOK"
    }

    fn read(&mut self, element: Element, visit: Visit) -> Result<()> {
        let Element { line, path, text, .. } = element;
        match path {
            "/Sts" | "/Sts/Cd" | "/Sts/Prtry" if !text.is_empty() => self.status = text.into(),
            "/BookgDt/Dt" | "/BookgDt/DtTm" => self.booked_on = Some(date(line, text)?),
            "/ValDt/Dt" | "/ValDt/DtTm" => self.valued_on = Some(date(line, text)?),
            "/NtryDtls/Btch/NbOfTxs" => *self.announced.get_or_insert_default() += whole(line, text)?,
            "/NtryDtls/TxDtls" => {
                let detail = Detail { line, ..take(&mut self.reading) };
                if let Some(earlier) = self.last.replace(detail) {
                    self.hand_over(earlier, visit)?;
                }
                self.details += 1;
            }
            _ if let Some(path) = path.strip_prefix("/NtryDtls/TxDtls") => {
                self.reading.read(Element { path, ..element })?
            }
            _ => self.own.read(element)?,
        }
        Ok(())
    }

    fn hand_over(&mut self, detail: Detail, visit: Visit) -> Result<()> {
        let Detail { line, reference, end_to_end, payer, message, structured, remarks, .. } = detail;
        let Some((amount, currency)) = detail.amount.or(detail.instructed) else {
            return fault(line, "a transaction of a batch lacks its amount");
        };
        let is_credit = detail.is_credit.or(self.own.is_credit) == Some(true);
        self.detailed += if is_credit { amount } else { -amount };
        let kind = match (is_credit, detail.is_return || self.own.is_return) {
            _ if self.status.is_empty() => return fault(line, "the entry lacks its Sts"),
            _ if !self.is_booked() => Kind::NotBooked,
            (true, false) => Kind::Payment,
            (true, true) => Kind::ReturnedPayout,
            (false, false) => Kind::Payout,
            (false, true) => Kind::Return,
        };
        let date = match self.valued_on.into_iter().chain(self.booked_on).min() {
            None if self.is_booked() => return fault(line, "the entry has no date"),
            date => date.unwrap_or_default(),
        };
        let texts = [message, structured, end_to_end.clone().unwrap_or_default(), remarks];
        let texts = texts.iter().map(|text| text.trim().to_owned()).filter(|text| !text.is_empty()).collect();
        let reference = reference.or(end_to_end.clone());
        visit(Movement { line, kind, date, amount, currency, reference, payer_reference: end_to_end, payer, texts });
        Ok(())
    }
}

impl Detail {
    fn read(&mut self, element: Element) -> Result<()> {
        let Element { line, path, text, .. } = element;
        let add = |to: &mut String| append(line, to, &format!("{text} "));
        match path {
            "/Amt" => self.amount = Some((amount(line, text)?, element.currency)),
            "/AmtDtls/TxAmt/Amt" if self.amount.is_none() => {
                self.amount = Some((amount(line, text)?, element.currency))
            }
            "/AmtDtls/InstdAmt/Amt" => self.instructed = Some((amount(line, text)?, element.currency)),
            "/CdtDbtInd" => self.is_credit = Some(is_credit(&element)?),
            "/RvslInd" => self.is_return |= matches!(text, "true" | "1"),
            "/RtrInf" => self.is_return = true,
            "/BkTxCd/Domn/Fmly/SubFmlyCd" => self.is_return |= RETURN_CODES.contains(&text),
            "/AcctSvcrRef" | "/Refs/AcctSvcrRef" => self.reference = reference(text),
            "/Refs/TxId" if self.reference.is_none() => self.reference = reference(text),
            "/Refs/EndToEndId" => self.end_to_end = reference(text),
            "/RltdPties/Dbtr/Nm" | "/RltdPties/Dbtr/Pty/Nm" => self.payer = Some(text.into()),
            "/RmtInf/Ustrd" => add(&mut self.message)?,
            "/RmtInf/Strd/CdtrRefInf/Ref" | "/RmtInf/Strd/RfrdDocInf/Nb" => add(&mut self.structured)?,
            "/RmtInf/Strd/AddtlRmtInf" | "/AddtlTxInf" | "/AddtlNtryInf" => add(&mut self.remarks)?,
            _ => {}
        }
        Ok(())
    }
}
