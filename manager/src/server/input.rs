//! Bringing a request's fields into the form that its operation's schema asks for. Nothing is dropped in silence.

use rust_decimal::Decimal;
use serde_json::{Map, Value, json};

use crate::plumbing::{Locale, Refusal, RefusalKind, Result, Schemas};

const MAX_TEXT_CHARS: usize = 1_000;
const MAX_LIST_ITEMS: usize = 10_000;
const MAX_DEPTH: usize = 16;

/// Fields of Apache Fineract that change no figure here. The audit trail keeps them.
const DESCRIPTIVE: &str = "accountNo accountNumber address allowAttributeOverrides  bankNumber canDefineInstallmentAmount chargeOffReasonId checkNumber \
    clientClassificationId clientTypeId closeDate dateFormat dateOfBirth description exclude familyMembers fundId genderId \
    includeInBorrowerCycle isStaff loanOfficerId loanPurposeId locale makerCheckerable monthDayFormat note officeId passwordNeverExpires paymentTypeId pretty \
    receiptNumber routingCode staffId startDate submittedOnDate tagId transfersInSuspenseAccountId writeoffReasonId";

/// A read takes these too, since they narrow nothing. The second may only be off.
const ABOUT_THE_FORM: &str = "dateFormat locale pretty";
const ADDING: &str =
    "fetchRunningBalance onlyWithCode runningBalance staffInSelectedOfficeOnly template transactionDetails";

/// Another name for a field, where a route has only the second.
const ALIASES: [(&str, &str); 5] = [
    ("allowPartialPeriodInterestCalcualtion", "allowPartialPeriodInterestCalculation"),
    ("loanid", "loanId"),
    ("maxOutstandingLoanBalance", "outstandingLoanBalance"),
    ("officeId", "office"),
    ("status", "processingResult"),
];

/// What a reply derives from the second field. Scripts send back what they have read, and then it says nothing new.
const DERIVED: [(&str, &str); 16] = [
    ("accountingMappings", "accountingRule"),
    ("annualInterestRate", "interestRatePerPeriod"),
    ("currency", "currencyCode"),
    ("delinquencyBucket", "delinquencyBucketId"),
    ("hierarchy", "name"),
    ("id", "chargeId"),
    ("interestRecalculationData", "isInterestRecalculationEnabled"),
    ("legalForm", "legalFormId"),
    ("name", "id"),
    ("nameDecorated", "name"),
    ("officeName", "officeId"),
    ("parentName", "parentId"),
    ("status", "accountingRule"),
    ("status", "active"),
    ("timeline", "active"),
    ("transactionProcessingStrategyId", "transactionProcessingStrategyCode"),
];

/// Options of Apache Fineract, each with the one value that dayend has.
const FIXED: [(&str, &str); 7] = [
    ("chargeAppliesTo", "1"),
    ("chargeOffBehaviour", "REGULAR"),
    ("inMultiplesOf", "1"),
    ("loanScheduleProcessingType", "HORIZONTAL"),
    ("loanType", "individual"),
    ("repaymentStartDateType", "1"),
    ("daysInYearCustomStrategy", "FULL_LEAP_YEAR"),
];

/// `fields` holds the body, the query and the path. Returns those that the operation has.
pub fn conform(fields: &Map<String, Value>, schema: &Value, schemas: Schemas, is_read: bool) -> Result<Value, Refusal> {
    let text = |name| fields.get(name).and_then(Value::as_str);
    let reader = Reader { schemas, is_read, locale: Locale { name: text("locale"), date_format: text("dateFormat") } };
    fields.iter().try_for_each(|(name, value)| check_text(name, name).and(check_limits(name, value, 1)))?;
    reader.object(fields, schema)
}

fn check_limits(field: &str, value: &Value, depth: usize) -> Result<(), Refusal> {
    match value {
        _ if depth > MAX_DEPTH => Err(Refusal::invalid(field, format!("is nested more than {MAX_DEPTH} deep"))),
        Value::String(text) => check_text(field, text),
        Value::Number(number) => check_text(field, number.as_str()),
        Value::Array(items) if items.len() > MAX_LIST_ITEMS => {
            Err(Refusal::invalid(field, format!("has more than {MAX_LIST_ITEMS} items")))
        }
        Value::Array(items) => items.iter().try_for_each(|item| check_limits(field, item, depth + 1)),
        Value::Object(fields) => fields
            .iter()
            .try_for_each(|(name, value)| check_text(field, name).and(check_limits(field, value, depth + 1))),
        _ => Ok(()),
    }
}

pub fn check_text(field: &str, text: &str) -> Result<(), Refusal> {
    let refuse = |rule| Err(Refusal::invalid(&field.replace('\0', "").chars().take(100).collect::<String>(), rule));
    match text.chars().count() {
        _ if text.contains('\0') => refuse("has a NUL character".to_owned()),
        ..=MAX_TEXT_CHARS => Ok(()),
        _ => refuse(format!("is longer than {MAX_TEXT_CHARS} characters")),
    }
}

struct Reader<'a> {
    schemas: Schemas<'a>,
    /// Then a field that is not known could be a filter.
    is_read: bool,
    locale: Locale<'a>,
}

impl<'a> Reader<'a> {
    fn object(&self, given: &Map<String, Value>, schema: &'a Value) -> Result<Value, Refusal> {
        let (known, mut kept, mut problems) = (self.schemas.fields(schema), Map::new(), Vec::new());
        let any_field = self.schemas.plain(schema).get("additionalProperties");
        for (spelt, value) in given {
            let is_meant = |&&(alias, own): &&(&str, &str)| {
                alias == spelt && !known.contains_key(alias) && known.contains_key(own)
            };
            let name = ALIASES.iter().find(is_meant).map_or(spelt.as_str(), |(_, own)| own);
            if name != spelt && given.get(name).is_some_and(|own| !own.is_null()) {
                problems.extend(
                    (given[name] != *value && !value.is_null())
                        .then(|| Refusal::invalid(spelt, format!("differs from {name}"))),
                );
                continue;
            }
            match known.get(name).map(|field| field.schema).or(any_field).map(|schema| self.value(name, value, schema))
            {
                // Among fields of the caller's choosing, it may clear one.
                Some(Ok(Value::Null)) if known.contains_key(name) => {}
                Some(Ok(value)) => drop(kept.insert(name.to_owned(), value)),
                Some(Err(problem)) => problems.push(problem),
                None if self.is_read => problems.extend(refuse_if_it_narrows(name, value)),
                None if DERIVED.iter().any(|&(derived, source)| derived == name && given.contains_key(source)) => {}
                None => problems.extend(refuse_if_switched_on(name, value)),
            }
        }
        problems.truncate(20);
        Refusal::all(problems).map(|()| kept.into())
    }

    fn value(&self, field: &str, value: &Value, schema: &'a Value) -> Result<Value, Refusal> {
        let (kind, schema) = (self.schemas.kind(schema), self.schemas.plain(schema));
        match (kind, value) {
            (_, Value::Null) => Ok(Value::Null),
            // Forms send what is left empty like this.
            (_, Value::String(text)) if text.is_empty() && !field.contains("assword") => Ok(Value::Null),
            (Some("object"), Value::Object(fields)) => self.object(fields, schema),
            // A coded value, as a reply has it.
            (Some("integer"), Value::Object(_)) if value["id"].is_number() => self.value(field, &value["id"], schema),
            (Some("string"), Value::Object(_)) if value["code"].is_string() => {
                self.value(field, if value["id"].is_string() { &value["id"] } else { &value["code"] }, schema)
            }
            (Some("array"), Value::Array(items)) => {
                items.iter().map(|item| self.value(field, item, &schema["items"])).collect()
            }
            (Some("string"), Value::String(text)) if schema["format"] == "date" => {
                Ok(self.locale.date(field, text)?.to_string().into())
            }
            (Some("string"), Value::Array(parts)) if schema["format"] == "date" => {
                let text = parts.iter().map(Value::to_string).collect::<Vec<_>>().join("-");
                Ok(Locale { name: None, date_format: None }.date(field, &text)?.to_string().into())
            }
            (Some("string"), Value::String(text)) => choice(field, text, schema),
            (Some("string"), Value::Number(number)) if schema["format"] != "date" => {
                choice(field, number.as_str(), schema)
            }
            (Some("boolean"), Value::Bool(_)) | (None, _) => Ok(value.clone()),
            (Some("boolean"), Value::String(text)) if let Ok(switch) = text.to_lowercase().parse::<bool>() => {
                Ok(switch.into())
            }
            (Some("integer" | "number"), Value::String(text)) => {
                number(field, self.locale.number(field, text)?, schema)
            }
            (Some("integer" | "number"), Value::Number(given)) => {
                let exact =
                    Decimal::from_str_exact(given.as_str()).or_else(|_| Decimal::from_scientific(given.as_str()));
                number(
                    field,
                    exact.map_err(|_| Refusal::invalid(field, "has more than the 28 digits that a number may have"))?,
                    schema,
                )
            }
            (Some(kind), _) => Err(Refusal::invalid(field, format!("must be of the type {kind}"))),
        }
    }
}

fn choice(field: &str, text: &str, schema: &Value) -> Result<Value, Refusal> {
    let Some(choices) = schema["enum"].as_array() else { return Ok(text.into()) };
    let names: Vec<_> = choices.iter().filter_map(Value::as_str).collect();
    let chosen = names.iter().find(|name| name.eq_ignore_ascii_case(text));
    chosen.map(|&name| name.into()).ok_or_else(|| Refusal::invalid(field, format!("must be {}", names.join(" or "))))
}

fn number(field: &str, number: Decimal, schema: &Value) -> Result<Value, Refusal> {
    let Some(format) = schema["format"].as_str().filter(|format| format.contains("int")) else {
        return Ok(json!(number));
    };
    let (least, most) = match format {
        "u-int8" => (0, u8::MAX.into()),
        "u-int16" => (0, u16::MAX.into()),
        "u-int32" => (0, u32::MAX.into()),
        "u-int64" => (0, u64::MAX.into()),
        "int16" => (i16::MIN.into(), i16::MAX.into()),
        "int32" => (i32::MIN.into(), i32::MAX.into()),
        _ => (i128::from(i64::MIN), i128::from(i64::MAX)),
    };
    match number.normalize() {
        whole if whole.is_integer() && (least..=most).contains(&whole.mantissa()) => Ok(json!(whole)),
        _ => Err(Refusal::invalid(field, format!("must be a whole number from {least} to {most}"))),
    }
}

fn is_among(names: &str, name: &str) -> bool {
    names.split_whitespace().any(|known| known == name)
}

fn unsupported(name: &str, advice: &str) -> Refusal {
    Refusal::new(
        RefusalKind::Invalid,
        "error.msg.parameter.unsupported",
        format!("{name} is not supported here; {advice}"),
    )
    .about(name)
}

/// Even `false` or `0` may ask for some rows, and not for all.
fn refuse_if_it_narrows(name: &str, value: &Value) -> Option<Refusal> {
    let text = value.as_str().map_or_else(|| value.to_string(), str::to_lowercase);
    let is_harmless = text.is_empty()
        || is_among(ABOUT_THE_FORM, name)
        || (is_among(ADDING, name) && text == "false")
        || FIXED.iter().any(|&(fixed, only)| fixed == name && only.eq_ignore_ascii_case(&text));
    (!is_harmless).then(|| unsupported(name, "leave it out"))
}

fn refuse_if_switched_on(name: &str, value: &Value) -> Option<Refusal> {
    let text = match value.get("id").filter(|_| value.get("code").is_some()).unwrap_or(value) {
        Value::String(text) => text.clone(),
        other => other.to_string(),
    };
    let is_off = matches!(text.as_str(), "" | "null" | "false" | "[]" | "{}")
        || text.parse().is_ok_and(|number: Decimal| number.is_zero());
    match FIXED.iter().find(|(fixed, _)| *fixed == name) {
        _ if is_off || is_among(DESCRIPTIVE, name) => None,
        Some((_, only)) => (!only.eq_ignore_ascii_case(&text))
            .then(|| Refusal::invalid(name, format!("must be {only}; dayend supports no other"))),
        None => Some(unsupported(name, "leave it out, or switch it off")),
    }
}
