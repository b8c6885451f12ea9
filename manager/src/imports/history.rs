//! The file of the transactions that the loans have had. It may be in any order, so it is sorted on disk first.

use std::sync::Arc;

use dayend_loans::TransactionKind::*;
use dayend_loans::{BusinessDate, ChargeKind, TransactionKind};
use dayend_store::Spool;
use dayend_tables::Kind::{Date, Number, Text};
use dayend_tables::{Field, Unit, quoted};
use rust_decimal::Decimal;
use serde::{Deserialize, Serialize};

use super::file::{ImportOptions, Problem};
use super::loan_fields::{LOAN_HEADERS, optional};
use super::problems::{MAX_LISTED, Problems};
use super::record::Record;
use super::source::{BATCH_SIZE, Source};
use super::words::Vocabulary;
use crate::plumbing::{Explain as _, Progress, Result};

const EXTERNAL_ID: usize = 0;
const DATE: usize = 1;
const AMOUNT: usize = 2;
const TYPE: usize = 3;
const REFERENCE: usize = 4;
const REVERSED: usize = 5;

static FIELDS: [Field; 6] = [
    Field {
        name: "external_id",
        required: true,
        kind: Text,
        headers: &[LOAN_HEADERS, "loan", "account no,account number"],
    },
    Field {
        name: "date",
        required: true,
        kind: Date,
        headers: &["value date", "transaction date,payment date,paid on"],
    },
    Field { name: "amount", required: true, kind: Number, headers: &["transaction amount,payment amount,amount paid"] },
    optional("type", Text, &["transaction type,kind"]),
    optional("reference", Text, &["payment reference,transaction reference,ref,receipt no", "transaction id"]),
    optional("reversed", Text, &["is reversed,manually reversed", "status,transaction status"]),
];

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Deed {
    Posting(TransactionKind),
    Charge(ChargeKind),
    /// It takes an earlier payment of the same amount back.
    Reversal,
    /// The loan rules work these out again.
    Derived,
}

const TYPES: &Vocabulary<Deed> = &[
    (Deed::Posting(Repayment), "repayment", "payment,installment,instalment,prepayment,payoff,receipt"),
    (Deed::Charge(ChargeKind::Fee), "fee", "charge"),
    (Deed::Charge(ChargeKind::Penalty), "penalty", "late fee,late charge"),
    (Deed::Posting(WriteOff), "write-off", "written off"),
    (Deed::Posting(ChargeOff), "charge-off", "charged off"),
    (Deed::Posting(RecoveryRepayment), "recovery", "recovery payment,recovery repayment"),
    (Deed::Reversal, "reversal", "return,returned payment,bounce,bounced"),
    (Deed::Posting(WaiveCharges), "waiver", "waive charges,fee waiver"),
    (Deed::Posting(WaiveInterest), "interest-waiver", "waive interest"),
    (Deed::Posting(CreditBalanceRefund), "credit-balance-refund", ""),
    (Deed::Posting(DownPayment), "down-payment", ""),
    (Deed::Posting(GoodwillCredit), "goodwill-credit", ""),
    (Deed::Posting(MerchantIssuedRefund), "merchant-refund", "merchant issued refund"),
    (Deed::Posting(PayoutRefund), "payout-refund", ""),
    (Deed::Posting(InterestPaymentWaiver), "interest-payment-waiver", ""),
    (Deed::Posting(RemainderWriteOff), "remainder-write-off", ""),
    (Deed::Posting(BuyDownFee), "buy-down-fee", ""),
    (Deed::Posting(PaidBeforeImport), "paid-before-import", ""),
    (Deed::Posting(Disbursement), "disbursement", "disbursal"),
    (
        Deed::Derived,
        "skip",
        "accrual,accrual adjustment,accrual activity,opening,opening balance,buy down fee amortization,interest refund",
    ),
];

const STANDS: &Vocabulary<bool> = &[
    (true, "stands", "false,no,n,0,ok,posted,booked,completed,settled,cleared,success,successful"),
    (false, "skip", "true,yes,y,1,reversed,failed,cancelled,canceled,void,voided,pending"),
];

#[derive(Debug, Clone, Serialize, Deserialize)]
pub struct Entry {
    pub line: u64,
    pub date: BusinessDate,
    pub deed: Deed,
    pub amount: Decimal,
    pub currency_sign: Option<String>,
    pub reference: Option<String>,
}

pub struct History {
    spool: Spool,
    source: Arc<Source>,
}

impl History {
    pub async fn read(options: &ImportOptions, progress: &dyn Progress) -> Result<Self> {
        let source = Source::survey(options, &FIELDS, progress);
        let source = source.context("in the transactions, whose fields --map and --set call transactions.FIELD")?;
        source.check_totals(AMOUNT, |_| false).context("in the transactions")?;
        if !source.layout.has(TYPE) {
            source.note(
                "No column has a type, so each row is a repayment. Name one with --map transactions.type=COLUMN."
                    .into(),
            );
        }
        let (mut spool, mut batches, mut done) = (Spool::new().await?, source.batches(BATCH_SIZE), 0);
        progress.stage("Sorting the transactions", Some(source.rows));
        while let Some(rows) = batches.recv().await {
            let mut spooled = Vec::new();
            for mut record in rows?.into_iter().map(|row| Record::new(&source, row)) {
                let (loan, entry) = (record.identifier(EXTERNAL_ID), entry(&mut record));
                let read = record.problems.into_iter().next().map(Err).or(entry.map(Ok));
                spooled.extend(
                    read.map(|read| serde_json::to_string(&read))
                        .transpose()?
                        .map(|text| (loan.unwrap_or_default(), text)),
                );
                done += 1;
            }
            spool.add(&spooled).await?;
            progress.reached(done);
        }
        spool.sort().await?;
        Ok(Self { spool, source })
    }

    /// By date, or else the first row that cannot be read.
    pub async fn take(&mut self, loan: &str) -> Result<Result<Vec<Entry>, Problem>> {
        let all = self.spool.take(loan).await?.into_iter().map(|text| serde_json::from_str(&text));
        let all: Vec<Result<Entry, Problem>> = all.collect::<Result<_, _>>()?;
        Ok(all.into_iter().collect::<Result<Vec<_>, _>>().map(|mut entries| {
            entries.sort_by_key(|entry| (entry.date, entry.line));
            entries
        }))
    }

    /// The rows that no loan has taken are bad.
    pub async fn finish(mut self, problems: &mut Problems<'_>, loans: &Source) -> Result<()> {
        let (count, first) = self.spool.rest(MAX_LISTED as u32).await?;
        let mut listed = Vec::new();
        for (loan, text) in first {
            let (line, message) = match serde_json::from_str::<Result<Entry, Problem>>(&text)? {
                Ok(entry) => (entry.line, format!("the loan file has no loan {}", quoted(&loan))),
                Err(problem) => (problem.line, problem.describe()),
            };
            listed.push(Problem { line, column: Some("transactions".into()), message });
        }
        problems.add_others(count, listed);
        self.source.notes().into_iter().for_each(|note| loans.note(format!("In the transactions: {note}")));
        Ok(())
    }
}

fn entry(record: &mut Record) -> Option<Entry> {
    let deed = match record.word(TYPE, TYPES) {
        None if !record.source.layout.has(TYPE) => Deed::Posting(Repayment),
        None if !record.has(TYPE) => record.refuse(TYPE, "is empty")?,
        deed => deed?,
    };
    if deed == Deed::Derived || record.word(REVERSED, STANDS) == Some(false) {
        return None;
    }
    let takes_all = matches!(deed, Deed::Posting(WriteOff | RemainderWriteOff | ChargeOff));
    let amount = match (takes_all && !record.has(AMOUNT)).then_some(Decimal::ZERO) {
        Some(none) => none,
        None => match record.number(AMOUNT, 2)? {
            number if number.unit == Unit::Percent => record.refuse(AMOUNT, "is a percentage")?,
            number if deed == Deed::Reversal => number.value.abs(),
            number => number.value,
        },
    };
    let (date, reference) = (record.date(DATE)?, record.identifier(REFERENCE));
    Some(Entry { line: record.row.line, date, deed, amount, currency_sign: record.currency_sign(AMOUNT), reference })
}
