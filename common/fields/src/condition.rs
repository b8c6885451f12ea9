use std::cmp::Ordering;

use regex::{Regex, RegexBuilder};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use utoipa::openapi::{RefOr, Schema};
use utoipa::{PartialSchema, ToSchema};

use crate::FieldValue;

const MOST_GROUP_DEPTH: usize = 5;
const MOST_PARTS: usize = 100;
const MOST_LISTED: usize = 1_000;
const MOST_PATTERN_BYTES: usize = 256 * 1_024;
const OPERATORS: &str =
    "=, !=, >, >=, <, <=, in, not_in, contains, starts_with, ends_with, is_null, is_not_null, between, regex";

/// `{"field": NAME, "op": OPERATOR, "value": VALUE}`, or `{"all": [...]}` or `{"any": [...]}` of conditions.
#[derive(Debug, Clone, Serialize, Deserialize)]
#[serde(try_from = "Value", into = "Value")]
pub struct Condition {
    source: Value,
    root: Node,
}

#[derive(Debug, Clone)]
enum Node {
    All(Vec<Node>),
    Any(Vec<Node>),
    Not(Box<Node>),
    Field(String, Test),
}

#[derive(Debug, Clone)]
enum Test {
    IsNull,
    Among(Vec<FieldValue>),
    Ordered(fn(Ordering) -> bool, FieldValue),
    Between(FieldValue, FieldValue),
    Text(fn(&str, &str) -> bool, String),
    Pattern(Regex),
}

impl Condition {
    /// A field without a value meets only `is_null`, `!=` and `not_in`.
    pub fn holds(&self, value_of: &dyn Fn(&str) -> FieldValue) -> bool {
        self.root.holds(value_of)
    }

    pub fn fields(&self) -> Vec<&str> {
        self.root.tests().into_iter().map(|(field, _)| field).collect()
    }

    /// Refuses a comparison of a number with something else, such as `"1,000"`, which could never hold.
    pub fn check_numbers(&self, is_number: impl Fn(&str) -> bool) -> Result<(), String> {
        for (field, test) in self.root.tests().into_iter().filter(|(field, _)| is_number(field)) {
            if let Some(other) = test.operands().into_iter().find(|operand| operand.number().is_none()) {
                return Err(format!("{field} is a number, and {:?} is none; write it like 1000.50", other.to_string()));
            }
        }
        Ok(())
    }
}

impl Node {
    fn holds(&self, value_of: &dyn Fn(&str) -> FieldValue) -> bool {
        match self {
            Self::All(parts) => parts.iter().all(|part| part.holds(value_of)),
            Self::Any(parts) => parts.iter().any(|part| part.holds(value_of)),
            Self::Not(part) => !part.holds(value_of),
            Self::Field(name, test) => test.passes(&value_of(name)),
        }
    }

    fn tests(&self) -> Vec<(&str, &Test)> {
        match self {
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::tests).collect(),
            Self::Not(part) => part.tests(),
            Self::Field(name, test) => vec![(name, test)],
        }
    }

    fn read(json: &Value, depth: usize, parts: &mut usize) -> Result<Self, String> {
        *parts += 1;
        if *parts > MOST_PARTS {
            return Err(format!("a condition may have at most {MOST_PARTS} parts"));
        }
        let mut group = |members: &Value| match members.as_array().filter(|members| !members.is_empty()) {
            _ if depth == MOST_GROUP_DEPTH => Err(format!("groups may be nested at most {MOST_GROUP_DEPTH} deep")),
            Some(members) => members.iter().map(|member| Self::read(member, depth + 1, parts)).collect(),
            None => Err("a group needs a list of at least one condition".to_owned()),
        };
        let mut keys: Vec<_> = json.as_object().into_iter().flatten().map(|(key, _)| key.as_str()).collect();
        keys.sort_unstable();
        match (&keys[..], json["field"].as_str().zip(json["op"].as_str())) {
            (["all"], _) => group(&json["all"]).map(Self::All),
            (["any"], _) => group(&json["any"]).map(Self::Any),
            (["field", "op"] | ["field", "op", "value"], Some((field, operator))) => {
                Self::comparison(field, operator, &json["value"]).map_err(|rule| format!("{field} {operator}: {rule}"))
            }
            _ => Err("a condition has field, op and value, or else all or any".into()),
        }
    }

    fn comparison(field: &str, operator: &str, operand: &Value) -> Result<Self, String> {
        let one = |json: &Value| match FieldValue::try_from(json.clone()) {
            Ok(FieldValue::Null) => Err("the value is missing".to_owned()),
            value => value.map_err(|rule| format!("the value {rule}")),
        };
        let list = || match operand.as_array().filter(|items| (1..=MOST_LISTED).contains(&items.len())) {
            Some(items) => items.iter().map(one).collect::<Result<Vec<_>, _>>(),
            None => Err(format!("the value must be a list of 1 to {MOST_LISTED}")),
        };
        let text = || one(operand).map(|value| value.to_string());
        let test = match operator {
            "is_null" | "is_not_null" if operand.is_null() => Test::IsNull,
            "is_null" | "is_not_null" => return Err("it takes no value".into()),
            "=" | "!=" => Test::Among(vec![one(operand)?]),
            "in" | "not_in" => Test::Among(list()?),
            ">" => Test::Ordered(Ordering::is_gt, one(operand)?),
            ">=" => Test::Ordered(Ordering::is_ge, one(operand)?),
            "<" => Test::Ordered(Ordering::is_lt, one(operand)?),
            "<=" => Test::Ordered(Ordering::is_le, one(operand)?),
            "between" => match list().as_deref() {
                Ok([low, high]) if low.compare(high).is_some_and(Ordering::is_le) => {
                    Test::Between(low.clone(), high.clone())
                }
                _ => return Err("the value must be a list of the lowest and the highest".into()),
            },
            "contains" => Test::Text(|text, part| text.contains(part), text()?),
            "starts_with" => Test::Text(|text, part| text.starts_with(part), text()?),
            "ends_with" => Test::Text(|text, part| text.ends_with(part), text()?),
            "regex" => {
                let pattern = RegexBuilder::new(&text()?).size_limit(MOST_PATTERN_BYTES).build();
                let complaint = |error: regex::Error| error.to_string().lines().last().unwrap_or_default().to_owned();
                Test::Pattern(pattern.map_err(|error| format!("the pattern is refused: {}", complaint(error)))?)
            }
            _ => return Err(format!("the operators are {OPERATORS}")),
        };
        let node = Self::Field(field.to_owned(), test);
        Ok(if matches!(operator, "!=" | "not_in" | "is_not_null") { Self::Not(node.into()) } else { node })
    }
}

impl Test {
    fn operands(&self) -> Vec<&FieldValue> {
        match self {
            Self::Among(values) => values.iter().collect(),
            Self::Ordered(_, other) => vec![other],
            Self::Between(low, high) => vec![low, high],
            Self::IsNull | Self::Text(..) | Self::Pattern(_) => Vec::new(),
        }
    }

    fn passes(&self, value: &FieldValue) -> bool {
        let is = |order: fn(Ordering) -> bool, other| value.compare(other).is_some_and(order);
        match self {
            _ if *value == FieldValue::Null => matches!(self, Self::IsNull),
            Self::IsNull => false,
            Self::Among(values) => values.iter().any(|other| is(Ordering::is_eq, other)),
            Self::Ordered(order, other) => is(*order, other),
            Self::Between(low, high) => is(Ordering::is_ge, low) && is(Ordering::is_le, high),
            Self::Text(has, part) => has(&value.to_string(), part),
            Self::Pattern(pattern) => pattern.is_match(&value.to_string()),
        }
    }
}

impl TryFrom<Value> for Condition {
    type Error = String;

    fn try_from(source: Value) -> Result<Self, String> {
        Ok(Self { root: Node::read(&source, 0, &mut 0)?, source })
    }
}

impl From<Condition> for Value {
    fn from(condition: Condition) -> Self {
        condition.source
    }
}

impl PartialSchema for Condition {
    fn schema() -> RefOr<Schema> {
        Value::schema()
    }
}

impl ToSchema for Condition {}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn holds(json: Value, value: &Value) -> bool {
        Condition::try_from(json).unwrap().holds(&|_| value.clone().try_into().unwrap())
    }

    #[test]
    fn each_operator_tells_two_values_apart() {
        for (op, operand, meets, fails) in [
            ("=", json!(500), json!("500.00"), json!(501)),
            ("=", json!(true), json!(true), json!(null)),
            ("!=", json!("A"), json!(null), json!("A")),
            (">", json!(500), json!(501), json!(500)),
            (">", json!(9), json!("10"), json!("ten")),
            (">=", json!("2024-03-01"), json!("2024-03-01"), json!("2024-02-29")),
            ("<", json!(1), json!(0), json!(null)),
            ("<=", json!(1), json!(1), json!(2)),
            ("in", json!(["A", "B"]), json!("B"), json!("b")),
            ("not_in", json!([1, 2]), json!(3), json!(2)),
            ("contains", json!("ell"), json!("hello"), json!("help")),
            ("starts_with", json!("he"), json!("hello"), json!("the")),
            ("ends_with", json!("he"), json!("the"), json!("hello")),
            ("is_null", json!(null), json!(null), json!("")),
            ("is_not_null", json!(null), json!(0), json!(null)),
            ("between", json!([1, 3]), json!(3), json!(4)),
            ("regex", json!("^L-[0-9]+$"), json!("L-12"), json!("L-12x")),
        ] {
            let condition = json!({"field": "x", "op": op, "value": operand});
            assert!(holds(condition.clone(), &meets) && !holds(condition, &fails), "{op}");
        }
    }

    #[test]
    fn a_number_is_compared_only_with_numbers() {
        let check = |field, op, value| {
            let condition = Condition::try_from(json!({"any": [{"field": field, "op": op, "value": value}]}));
            condition.unwrap().check_numbers(|field| field == "amount")
        };
        assert!(check("amount", ">", json!("1,000")).unwrap_err().contains("\"1,000\" is none"));
        assert!(check("amount", "not_in", json!([1, "n/a"])).is_err());
        assert_eq!([check("amount", ">", json!("1000")), check("grade", ">", json!("B"))], [Ok(()), Ok(())]);
    }

    #[test]
    fn groups_nest() {
        let is = |op, value| json!({"field": "x", "op": op, "value": value});
        let condition = json!({"any": [is("=", 0), {"all": [is(">", 5), is("<", 7)]}]});
        assert_eq!([0, 5, 6, 7].map(|x| holds(condition.clone(), &json!(x))), [true, false, true, false]);
    }

    #[test]
    fn what_is_malformed_too_deep_or_too_costly_is_refused() {
        let leaf = json!({"field": "x", "op": "is_null"});
        for (json, cause) in [
            ((0..6).fold(leaf.clone(), |inner, _| json!({"all": [inner]})), "5 deep"),
            (json!({"any": vec![leaf; 100]}), "100 parts"),
            (json!({"field": "x", "op": "regex", "value": "(a{1000}){1000}"}), "size limit"),
            (json!({"field": "x", "op": "regex", "value": "("}), "unclosed"),
            (json!({"field": "x", "op": "like", "value": 1}), "the operators are"),
            (json!({"field": "x", "op": "between", "value": [3, 1]}), "lowest"),
            (json!({"field": "x", "op": "=", "values": 1}), "field, op and value"),
            (json!({"all": []}), "at least one"),
        ] {
            let error = Condition::try_from(json).unwrap_err();
            assert!(error.contains(cause), "{error}");
        }
    }
}
