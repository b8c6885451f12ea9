//! The fields of a payment file, and which of its rows are money received.

use dayend_tables::Field;
use dayend_tables::Kind::{Date, Number, Text};

use crate::imports::loan_fields::{LOAN_HEADERS, optional};
use crate::imports::record::Record;
use crate::imports::words::{Vocabulary, meaning};

pub const EXTERNAL_ID: usize = 0;
pub const AMOUNT: usize = 1;
pub const PAID_ON: usize = 2;
pub const REFERENCE: usize = 3;
pub const CURRENCY: usize = 4;
const TYPE: usize = 5;
const STATUS: usize = 6;
const DEBIT: usize = 7;
pub const TEXT: usize = 8;
pub const PAYER: usize = 9;

pub static FIELDS: [Field; 10] = [
    optional("external_id", Text, &[LOAN_HEADERS, "loan", "account no,account number,account id,account", "id"]),
    Field {
        name: "amount",
        required: true,
        kind: Number,
        headers: &[
            "payment amount,amount paid,paid amount,transaction amount,repayment amount,amount received,amount repaid",
            "payment,repayment,paid,credit,credit amount,money in,paid in,deposit,deposits",
        ],
    },
    Field {
        name: "paid_on",
        required: true,
        kind: Date,
        headers: &[
            "payment date,date paid,paid date,repayment date,received on,date received",
            "value date",
            "transaction date,booking date,posting date",
            "date",
        ],
    },
    optional(
        "reference",
        Text,
        &[
            "payment id,transaction id,receipt number,receipt no,end to end id",
            "payment reference,bank reference,transaction reference,payment ref,ref",
        ],
    ),
    optional("currency", Text, &["currency code,ccy"]),
    optional("type", Text, &["credit debit,debit credit,dr cr,cr dr,d c,c d,direction", "transaction type"]),
    optional("status", Text, &["payment status", "transaction status"]),
    optional("debit", Text, &["debit amount", "money out", "paid out", "withdrawal", "withdrawals"]),
    optional(
        "text",
        Text,
        &["remittance information", "description", "purpose", "narrative", "narration", "details", "memo"],
    ),
    optional("payer", Text, &["payer name", "counterparty"]),
];

/// Many files have the means of payment here, so another word is no problem.
const TYPES: &Vocabulary<bool> = &[
    (true, "payment", ""),
    (
        false,
        "skip",
        "debit,dr,db,d,dbit,withdrawal,out,outgoing,payout,disbursement,disbursal,fee,charge,penalty,refund,reversal,return,\
        returned,chargeback,accrual,write off,charge off,waiver",
    ),
];

const STATUSES: &Vocabulary<bool> = &[
    (
        true,
        "payment",
        "ok,paid,paid out,posted,booked,book,cleared,settled,complete,completed,confirmed,received,processed,success,\
        successful,succeeded,approved,captured,collected,done,active",
    ),
    (
        false,
        "skip",
        "failed,failure,reversed,returned,bounced,rejected,declined,cancelled,canceled,void,voided,refunded,charged back,\
        unpaid,error,pending,pdng,processing,scheduled,submitted,initiated,expired",
    ),
];

/// Leaves the record out if it is no money received. In a statement, a negative amount is a debit.
pub fn sort_out(record: &mut Record, is_statement: bool) -> Option<()> {
    if meaning(&record.cell(TYPE).plain_text(), &record.source.words, TYPES) == Some(false) {
        return record.leave_out_for(TYPE);
    } else if record.word(STATUS, STATUSES) == Some(false) {
        return record.leave_out_for(STATUS);
    }
    let amount = record.peek(|record| record.number(AMOUNT, 3)).map(|number| number.value);
    let has_debit_only = record.has(DEBIT) && (!record.has(AMOUNT) || amount.is_some_and(|amount| amount.is_zero()));
    let is_negative = is_statement && amount.is_some_and(|amount| amount.is_sign_negative());
    if has_debit_only || is_negative || record.is_credit(AMOUNT) == Some(false) {
        return record.leave_out("a debit");
    }
    Some(())
}
