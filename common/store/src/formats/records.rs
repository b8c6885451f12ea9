//! Format 1 of the column `details` in the small tables. Dates and times are ISO text.

use serde_json::{Map, Number, Value};

type Text = Option<String>;

words! {
    Entity "snake_case": MLoan | MClient | MOffice | MProductLoan;
    ColumnType "PascalCase": Boolean | Date | DateTime | Decimal | Dropdown | Number | String | Text;
}

objects! {
    Account {
        name: String, gl_code: String, r#type: u8, usage: Option<u8>, manual_entries_allowed: Option<bool>,
        parent_id: Option<i64>, description: Text,
    }
    Office { name: String, parent_id: Option<i64>, opening_date: Text, external_id: Text }
    Client {
        office_id: i64, external_id: Text, firstname: Text, middlename: Text, lastname: Text, fullname: Text,
        display_name: Text, active: bool, activation_date: Text, legal_form_id: Option<u8>, mobile_no: Text,
        email_address: Text,
    }
    Charge {
        name: String, currency_code: Text, amount: Number, charge_time_type: u16, charge_calculation_type: u8,
        penalty: bool, active: bool, fee_frequency: Option<u8>, fee_interval: Option<u16>,
    }
    /// What format 2 adds.
    ChargeV2 { min_cap: Option<Number>, max_cap: Option<Number> }
    Range { classification: String, minimum_age_days: i32, maximum_age_days: Option<i32> }
    Bucket { name: String, ranges: Vec<i64> }

    Holiday {
        name: String, description: Text, from_date: String, to_date: String, offices: Vec<OfficeLink>,
        rescheduling_type: u16, repayments_rescheduled_to: Text, active: bool, applied: bool,
    }
    OfficeLink { office_id: i64 }
    Owner { external_id: String }
    Provisioning { criteria_name: String, loan_products: Vec<ProductLink>, definitions: Vec<ProvisionRange> }
    ProductLink { id: i32 }
    ProvisionRange {
        category_id: Option<i64>, category_name: Text, min_age: u32, max_age: Option<u32>, provisioning_percentage: Number,
        liability_account: i32, expense_account: i32,
    }
    Reschedule {
        reschedule_from_date: String, submitted_on_date: String, reschedule_reason_id: Option<i64>,
        reschedule_reason_comment: Text, adjusted_due_date: Text, new_interest_rate: Option<Number>,
        extra_terms: Option<u16>, grace_on_principal: Option<u16>, grace_on_interest: Option<u16>, emi: Option<Number>,
        end_date: Text, submitted_by: String, decided_on: Text, decided_by: Text,
    }
    PaymentType { name: String, description: Text, is_cash_payment: bool, position: Option<i32> }
    TransactionNote {
        note: Text, payment_type_id: Option<Value>, account_number: Text, check_number: Text, routing_code: Text,
        receipt_number: Text, bank_number: Text,
    }
    WorkingDays { days_off: [bool; 7], rule: u16, extends_daily_loans: bool }

    Role { name: String, description: Text, permissions: Vec<String> }
    User {
        username: String, password_hash: String, roles: Vec<i64>, disabled: bool, firstname: Text, lastname: Text,
        email: Text,
    }
    /// What format 2 adds.
    UserV2 { office_id: i64 }
    Token { digest: String, user: i64, label: String, expires_at: Text }
    Session { digest: String, user: i64, password_digest: String, expires_at: String }

    /// A run pins it without its secret.
    HttpStep {
        name: String, url: String, description: Text, datatables: Vec<String>, timeout_seconds: u32, retries: u32,
        concurrency: u32, safe_to_rehearse: bool, #[serde(skip_serializing_if = "Option::is_none")] secret: Text,
    }
    StepSettings { name: String, settings: Map<String, Value> }
    Datatable { name: String, entity: Entity, multi_row: bool, columns: Vec<Column> }
    Column {
        name: String, r#type: ColumnType, length: Option<u32>, code: Text, mandatory: bool, unique: bool, indexed: bool,
    }
    Code { name: String }
    CodeValue { code_id: i64, name: String, position: i32, description: Text, active: bool }

    /// Its fields are those of the command that would bring its subject back.
    Version { number: i64, maker: Text, made_at: Text, reason: Text, command_id: Option<i64>, fields: Value }
    Correction { loan_id: i64, field: String, value: Value, source: Value, maker: String }
}

impl super::Addition for ChargeV2 {
    const KEYS: &[&str] = &["minCap", "maxCap"];
}

impl super::Addition for UserV2 {
    const KEYS: &[&str] = &["officeId"];
}
