//! The fields of a loan file, and the headers that they go by.

use dayend_tables::Kind::{Date, Number, Text};
use dayend_tables::{Field, Kind};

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
/// From here on, `--extra-columns` keeps a field's column too.
pub const STATUS: usize = 13;
pub const PRINCIPAL_OUTSTANDING: usize = 14;
pub const INTEREST_OUTSTANDING: usize = 15;
pub const FEES_OUTSTANDING: usize = 16;
pub const PENALTIES_OUTSTANDING: usize = 17;
pub const OVERDUE_SINCE: usize = 18;
pub const DAYS_OVERDUE: usize = 19;
pub const OVERDUE: usize = 20;
pub const INTEREST_METHOD: usize = 21;
pub const AMORTIZATION: usize = 22;
pub const INTEREST_PERIOD: usize = 23;
pub const GRACE: [usize; 3] = [24, 25, 26];
pub const EDITION: usize = 27;
pub const OFFICE: usize = 28;

pub const LOAN_HEADERS: &str = "loan id,loan number,loan no,loan ref,loan reference,loan external id,external loan id,\
    loan account,loan account number,loan account no,contract id,contract number,contract no";

pub const fn optional(name: &'static str, kind: Kind, headers: &'static [&'static str]) -> Field {
    Field { name, required: false, kind, headers }
}

pub static FIELDS: [Field; 29] = [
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
            "nominal interest,monthly rate,monthly interest rate,interest rate monthly,interest rate per month,rate per month",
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
        headers: &["borrower name,client name,customer name,client group name", "client,customer", "name"],
    },
    Field {
        name: "frequency",
        required: false,
        kind: Text,
        headers: &["repayment frequency,payment frequency,repaid every"],
    },
    Field {
        name: "first_due_on",
        required: false,
        kind: Date,
        headers: &["first due date,first due,first payment date,first repayment date,first repayment on"],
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
        headers: &["amount paid,paid amount,paid to date,paid so far", "amount repaid"],
    },
    Field { name: "buy_down_fee", required: false, kind: Number, headers: &["buy down"] },
    optional("status", Text, &["loan status,account status,contract status"]),
    optional(
        "principal_outstanding",
        Number,
        &[
            "outstanding principal,principal balance,out prncp,remaining principal,unpaid principal,unpaid principal balance",
        ],
    ),
    optional("interest_outstanding", Number, &["outstanding interest,interest balance,unpaid interest"]),
    optional("fees_outstanding", Number, &["outstanding fees,fee balance,unpaid fees,fee charges outstanding"]),
    optional("penalties_outstanding", Number, &["outstanding penalties,penalty balance,penalty charges outstanding"]),
    optional("overdue_since", Date, &["overdue since date,in arrears since,past due since,oldest unpaid due date"]),
    optional("days_overdue", Number, &["days past due,dpd,days in arrears"]),
    optional(
        "overdue",
        Number,
        &["total overdue,amount overdue,overdue amount,arrears amount,amount in arrears", "arrears"],
    ),
    optional("interest_method", Text, &[]),
    optional("amortization", Text, &["amortization type,amortisation"]),
    optional("interest_period", Text, &["interest calculation period"]),
    optional("grace_on_principal", Number, &["grace principal payment"]),
    optional("grace_on_interest", Number, &["grace interest payment"]),
    optional("interest_free_periods", Number, &[]),
    optional("edition", Number, &[]),
    optional("office", Text, &["office name,branch,branch name,branch office", "office id,branch id,branch code"]),
];
