//! The columns of the tables that are written in bulk.

use crate::database::Table;
use crate::database::Type::{BigInt, Boolean, Bytes, Date, Integer, SmallInt, Text};

pub(super) static LOAN: Table<8> = Table {
    name: "loan",
    columns: [
        ("id", BigInt),
        ("external_id", Text),
        ("client_id", BigInt),
        ("borrower", Text),
        ("currency", Text),
        ("principal", BigInt),
        ("disbursed_on", Date),
        ("paid_before_import", BigInt),
    ],
};

pub(super) static SCHEDULE: Table<3> =
    Table { name: "loan_schedule", columns: [("loan_id", BigInt), ("product_id", Integer), ("packed", Bytes)] };

pub(super) static STATE: Table<14> = Table {
    name: "loan_state",
    columns: [
        ("loan_id", BigInt),
        ("version", BigInt),
        ("status", SmallInt),
        ("closed_through", Date),
        ("transactions", Integer),
        ("principal_outstanding", BigInt),
        ("interest_accrued", BigInt),
        ("range_id", Integer),
        ("overdue_principal", BigInt),
        ("overdue_interest", BigInt),
        ("overdue_fees", BigInt),
        ("overdue_penalties", BigInt),
        ("overdue_since", Date),
        ("fees_amortized", BigInt),
    ],
};

pub(super) static TRANSACTION: Table<20> = Table {
    name: "loan_transaction",
    columns: [
        ("loan_id", BigInt),
        ("id", BigInt),
        ("kind", SmallInt),
        ("dated_on", Date),
        ("booked_on", Date),
        ("principal", BigInt),
        ("interest", BigInt),
        ("fees", BigInt),
        ("penalties", BigInt),
        ("overpayment", BigInt),
        ("reverses_id", BigInt),
        ("replaces_id", BigInt),
        ("business_step", SmallInt),
        ("treatment", SmallInt),
        ("offset_amount", BigInt),
        ("balance_reversed", BigInt),
        ("shares", Bytes),
        ("amount", BigInt),
        ("execution_id", BigInt),
        ("is_servicing", Boolean),
    ],
};

pub(super) static RANGE_CHANGE: Table<3> =
    Table { name: "loan_range_change", columns: [("loan_id", BigInt), ("changed_on", Date), ("range_id", Integer)] };

pub(super) static TAG: Table<2> = Table { name: "loan_tag", columns: [("loan_id", BigInt), ("tag", Text)] };

pub(super) static SET_ASIDE: Table<5> = Table {
    name: "loan_set_aside",
    columns: [
        ("loan_id", BigInt),
        ("closing_day", Date),
        ("step_name", Text),
        ("error", Text),
        ("execution_id", BigInt),
    ],
};

pub(super) static IMPORTED_PAYMENT: Table<5> = Table {
    name: "imported_payment",
    columns: [
        ("loan_id", BigInt),
        ("reference", Text),
        ("paid_on", Date),
        ("amount", BigInt),
        ("transaction_id", BigInt),
    ],
};
