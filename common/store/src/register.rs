//! The small tables whose rows are whole JSON objects, such as offices, accounts and users.

use crate::OFFICE;

#[derive(Debug, Clone, Copy, PartialEq, Eq, strum::VariantArray)]
pub enum Register {
    Account,
    Office,
    Client,
    Charge,
    Range,
    Bucket,
    Role,
    User,
    Token,
    Session,
    HttpStep,
    StepSettings,
    Datatable,
    Code,
    CodeValue,
    Policy,
    Delegation,
    Mail,
    Holiday,
    Owner,
    Provisioning,
    PaymentType,
}

impl Register {
    /// The table, and which fields are copied to which columns. The first is the one that entries are found by.
    pub(crate) fn layout(self) -> (&'static str, &'static [(&'static str, &'static str)]) {
        const NAME: (&str, &str) = ("name", "name");
        match self {
            Self::Account => ("gl_account", &[("glCode", "code"), NAME]),
            Self::Office => ("office", &[NAME]),
            Self::Client => ("client", &[("externalId", "external_id"), ("displayName", "name"), ("officeId", OFFICE)]),
            Self::Charge => ("charge", &[NAME]),
            Self::Range => ("delinquency_range", &[("classification", "name")]),
            Self::Bucket => ("delinquency_bucket", &[NAME]),
            Self::Role => ("app_role", &[NAME]),
            Self::User => ("app_user", &[("username", "name")]),
            Self::Token => ("app_token", &[("digest", "digest")]),
            Self::Session => ("app_session", &[("digest", "digest")]),
            Self::HttpStep => ("http_step", &[NAME]),
            Self::StepSettings => ("step_settings", &[NAME]),
            Self::Datatable => ("datatable", &[NAME]),
            Self::Code => ("code", &[NAME]),
            Self::CodeValue => ("code_value", &[NAME]),
            Self::Policy => ("approval_policy", &[NAME]),
            Self::Delegation => ("delegation", &[("starts", "name")]),
            Self::Holiday => ("dayend_holiday", &[NAME]),
            Self::Owner => ("dayend_owner", &[("externalId", "name")]),
            Self::Provisioning => ("dayend_provisioning", &[("criteriaName", "name")]),
            Self::PaymentType => ("dayend_payment_type", &[NAME]),
            Self::Mail => ("mail_outbox", &[("subject", "name")]),
        }
    }
}
