//! Objects that are stored as JSON. Each carries the number of its format.
//!
//! They are written through their frozen type, so a key or a word that the format lacks never reaches the database.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use super::{Addition, StoredAccounts, own_jobs, products, records, requests, runs};
use crate::{Register, StoreError};

type Object = Map<String, Value>;

/// The latest format of a column. Each earlier one has some of its keys.
#[derive(Clone, Copy)]
pub(crate) struct Format {
    number: u64,
    freeze: fn(Object) -> serde_json::Result<Object>,
}

/// For a column whose shape depends on its row: a run's parameters, and an event's payload.
pub(crate) const FREE: Format = Format { number: 1, freeze: Ok };
pub(crate) const TALLY: Format = Format::second::<runs::Tally, own_jobs::TallyV2>();
pub(crate) const ABILITIES: Format = Format::second::<runs::Abilities, own_jobs::AbilitiesV2>();
pub(crate) const JOB_DEFINITION: Format = Format::first::<own_jobs::Definition>();
pub(crate) const JOB_START: Format = Format::first::<own_jobs::Start>();
pub(crate) const NOTE: Format = Format::first::<runs::Findings>();
pub(crate) const WORKING_DAYS: Format = Format::first::<records::WorkingDays>();
pub(crate) const VERSION: Format = Format::first::<records::Version>();
pub(crate) const CORRECTION: Format = Format::first::<records::Correction>();
pub(crate) const REQUEST: Format = Format::second::<requests::RequestV1, requests::RequestV2>();
pub(crate) const PRODUCT_ACCOUNTS: Format = Format { number: 2, freeze: through::<StoredAccounts> };
pub(crate) const TRANSACTION_NOTE: Format = Format::first::<records::TransactionNote>();
pub(crate) const RESCHEDULE: Format = Format::first::<records::Reschedule>();
pub(crate) const PRODUCT_RULES: Format = Format::second::<products::RulesV1, products::RulesV2>();
pub(crate) const PRODUCT_DETAILS: Format = Format::second::<products::DetailsV1, products::DetailsV2>();

impl Format {
    const fn first<V1: Serialize + DeserializeOwned>() -> Self {
        Self { number: 1, freeze: through::<V1> }
    }

    const fn second<V1: Serialize + DeserializeOwned, Added: Addition>() -> Self {
        let freeze = |object: Object| {
            let (added, earlier) = object.into_iter().partition(|(key, _)| Added::KEYS.contains(&key.as_str()));
            Ok(through::<V1>(earlier)?.into_iter().chain(through::<Added>(added)?).collect())
        };
        Self { number: 2, freeze }
    }

    pub(crate) fn of(register: Register) -> Self {
        match register {
            Register::Account => Self::first::<records::Account>(),
            Register::Office => Self::first::<records::Office>(),
            Register::Client => Self::first::<records::Client>(),
            Register::Charge => Self::second::<records::Charge, records::ChargeV2>(),
            Register::Range => Self::first::<records::Range>(),
            Register::Bucket => Self::first::<records::Bucket>(),
            Register::Holiday => Self::first::<records::Holiday>(),
            Register::Owner => Self::first::<records::Owner>(),
            Register::Provisioning => Self::first::<records::Provisioning>(),
            Register::PaymentType => Self::first::<records::PaymentType>(),
            Register::Role => Self::first::<records::Role>(),
            Register::User => Self::second::<records::User, records::UserV2>(),
            Register::Token => Self::first::<records::Token>(),
            Register::Session => Self::first::<records::Session>(),
            Register::HttpStep => Self::first::<records::HttpStep>(),
            Register::StepSettings => Self::first::<records::StepSettings>(),
            Register::Datatable => Self::first::<records::Datatable>(),
            Register::Code => Self::first::<records::Code>(),
            Register::CodeValue => Self::first::<records::CodeValue>(),
            Register::Policy => Self::first::<requests::Policy>(),
            Register::Delegation => Self::first::<requests::Delegation>(),
            Register::Mail => Self::first::<requests::Mail>(),
        }
    }

    pub(crate) fn encode(self, live: &impl Serialize) -> Result<String, StoreError> {
        let frozen = object_of(live).and_then(self.freeze).map_err(unfit)?;
        numbered(self.number, &frozen)
    }

    pub(crate) fn decode<T: DeserializeOwned>(self, text: &str) -> Result<T, StoreError> {
        let mut object: Object = serde_json::from_str(text).map_err(StoreError::unreadable)?;
        match object.remove("format").and_then(|number| number.as_u64()) {
            Some(number) if (1..=self.number).contains(&number) => {
                serde_json::from_value(object.into()).map_err(StoreError::unreadable)
            }
            _ => Err(StoreError::unreadable("its JSON format is unknown to this version of dayend")),
        }
    }
}

/// An object as the frozen type `F` has it.
pub fn freeze<F: Serialize + DeserializeOwned>(live: &impl Serialize) -> Result<Value, StoreError> {
    Ok(object_of(live).and_then(through::<F>).map_err(unfit)?.into())
}

/// In format 1, for what is frozen already.
pub(crate) fn as_it_is(frozen: &impl Serialize) -> Result<String, StoreError> {
    numbered(1, frozen)
}

fn numbered(format: u64, object: &impl Serialize) -> Result<String, StoreError> {
    #[derive(Serialize)]
    struct Numbered<T> {
        format: u64,
        #[serde(flatten)]
        object: T,
    }
    serde_json::to_string(&Numbered { format, object }).map_err(unfit)
}

fn through<F: Serialize + DeserializeOwned>(object: Object) -> serde_json::Result<Object> {
    object_of(&serde_json::from_str::<F>(&Value::Object(object).to_string())?)
}

fn object_of(value: &impl Serialize) -> serde_json::Result<Object> {
    match serde_json::to_value(value)? {
        Value::Object(object) => Ok(object),
        _ => Err(serde::ser::Error::custom("it is no object")),
    }
}

fn unfit(cause: serde_json::Error) -> StoreError {
    StoreError::Unfit(cause.to_string())
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use strum::VariantArray;

    use super::*;
    use crate::formats::{ClosePlanV1, RehearsalPlanV1};

    /// Each line of the released book's dump that is a row of this table, as the JSON texts in it.
    fn released(table: &str) -> Vec<Vec<String>> {
        let dump = include_str!("../../../../tests/releases/format-1/sqlite.sql");
        let start = format!("INSERT INTO {table} VALUES(");
        let texts = |row: &str| {
            let quoted = row.replace("''", "\0");
            Vec::from_iter(
                quoted.split('\'').filter(|text| text.starts_with("{\"format\"")).map(|text| text.replace('\0', "'")),
            )
        };
        let rows = Vec::from_iter(dump.lines().filter(|line| line.starts_with(&start)).map(texts));
        assert!(!rows.is_empty(), "{table}");
        rows
    }

    /// The seeds of format 1 left empty keys out.
    fn without_nulls(mut object: Object) -> Object {
        object.retain(|_, value| !value.is_null());
        object
    }

    #[test]
    fn every_row_of_format_1_passes_its_frozen_type_unchanged() {
        let newer = [Register::Holiday, Register::Owner, Register::Provisioning, Register::PaymentType, Register::User];
        let of_format_1 = Register::VARIANTS.iter().filter(|register| !newer.contains(register));
        let of_registers = of_format_1.map(|&register| (register.layout().0, 0, Format::of(register)));
        let others = [
            ("batch_partition", 0, TALLY),
            ("batch_step_execution", 0, TALLY),
            ("batch_worker", 0, ABILITIES),
            ("batch_note", 0, NOTE),
            ("app_user", 0, Format::first::<records::User>()),
            ("setting_version", 0, VERSION),
            ("correction", 0, CORRECTION),
            ("change_request", 0, Format::first::<requests::RequestV1>()),
            ("loan_product", 0, Format::first::<products::RulesV1>()),
            ("loan_product", 1, PRODUCT_ACCOUNTS),
            ("loan_product", 2, Format::first::<products::DetailsV1>()),
        ];
        for (table, column, format) in of_registers.into_iter().chain(others) {
            let objects = released(table).into_iter().map(|row| format.decode::<Object>(&row[column]).unwrap());
            for object in objects.filter(|object| !object.is_empty()) {
                let again = format.decode(&format.encode(&object).unwrap()).unwrap();
                assert_eq!(without_nulls(again), without_nulls(object), "{table}");
            }
        }
        for row in released("batch_job_execution") {
            let plan: Value = FREE.decode(&row[0]).unwrap();
            assert_eq!(freeze::<ClosePlanV1>(&plan).or_else(|_| freeze::<RehearsalPlanV1>(&plan)).unwrap(), plan);
        }
    }

    #[test]
    fn format_2_adds_its_keys_and_no_others() {
        let mut rules: Value = PRODUCT_RULES.decode(&released("loan_product")[0][0]).unwrap();
        rules["keepsLateFees"] = true.into();
        let text = PRODUCT_RULES.encode(&rules).unwrap();
        assert!(
            text.starts_with(r#"{"format":2,"allocations":[],"#) && text.contains(r#""keepsLateFees":true"#),
            "{text}"
        );
        assert!(NOTE.decode::<Value>(&text).unwrap_err().to_string().contains("unknown to this version"));
        for (key, value) in [("new", json!(1)), ("frequency", json!({"years": 1}))] {
            let mut grown = rules.clone();
            grown[key] = value;
            assert!(matches!(PRODUCT_RULES.encode(&grown), Err(StoreError::Unfit(_))), "{key}");
        }
    }
}
