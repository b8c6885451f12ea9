//! The fields of a loan file, and the headers that they go by.

use dayend_tables::Field;
use dayend_tables::Kind::{Date, Number, Text};

pub const EXTERNAL_ID: usize = 0;
pub const PRINCIPAL: usize = 1;
pub const ANNUAL_RATE: usize = 2;
pub const REPAYMENTS: usize = 3;
pub const DISBURSED_ON: usize = 4;
pub const CURRENCY: usize = 5;
pub const PRODUCT: usize = 6;
pub const BORROWER: usize = 7;
pub const FREQUENCY: usize = 8;
pub const FIRST_DUE_ON: usize = 9;
pub const INSTALLMENT: usize = 10;
pub const PAID: usize = 11;
pub const BUY_DOWN_FEE: usize = 12;

pub const LOAN_HEADERS: &str = "loan id,loan number,loan no,loan ref,loan reference,loan external id,external loan id,\
    loan account,loan account number,contract id,contract number,contract no";

pub static FIELDS: [Field; 13] = [
    Field {
        name: "external_id",
        required: true,
        kind: Text,
        headers: &[LOAN_HEADERS, "account no,account number,account id", "id,loan,reference,ref"],
    },
    Field {
        name: "principal",
        required: true,
        kind: Number,
        headers: &[
            "loan amount,loan amnt,principal amount,original principal,original amount,disbursed amount,amount disbursed",
            "funded amount,funded amnt,amount financed",
            "amount",
        ],
    },
    Field {
        name: "annual_rate",
        required: true,
        kind: Number,
        headers: &[
            "interest rate,annual interest rate,nominal rate,nominal interest rate,int rate,rate pa",
            "rate,apr",
        ],
    },
    Field {
        name: "repayments",
        required: true,
        kind: Number,
        headers: &[
            "number of repayments,no of repayments,number of installments,no of installments,number of instalments,number of payments",
            "term,loan term,term months,term in months,tenor,tenure,months,installments,instalments",
        ],
    },
    Field {
        name: "disbursed_on",
        required: true,
        kind: Date,
        headers: &[
            "disbursement date,disbursal date,date disbursed,disbursed date,disbursed on date,disbursed",
            "issue date,issue month,issue d,issued on,issued,origination date,funded date,funding date",
            "start date,loan date,date",
        ],
    },
    Field { name: "currency", required: false, kind: Text, headers: &["currency code,ccy"] },
    Field { name: "product", required: false, kind: Text, headers: &["product name,loan product"] },
    Field {
        name: "borrower",
        required: false,
        kind: Text,
        headers: &["borrower name,client name,customer name", "client,customer", "name"],
    },
    Field { name: "frequency", required: false, kind: Text, headers: &["repayment frequency,payment frequency"] },
    Field {
        name: "first_due_on",
        required: false,
        kind: Date,
        headers: &["first due date,first due,first payment date,first repayment date"],
    },
    Field {
        name: "installment",
        required: false,
        kind: Number,
        headers: &["instalment,installment amount,instalment amount,monthly payment,emi"],
    },
    Field {
        name: "paid",
        required: false,
        kind: Number,
        headers: &["amount paid,paid amount,paid to date,paid so far"],
    },
    Field { name: "buy_down_fee", required: false, kind: Number, headers: &["buy down"] },
];
