use serde::{Deserialize, Serialize};
use strum::{FromRepr, IntoStaticStr};
use utoipa::ToSchema;

/// The numbers are stored, and are Apache Fineract's.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize, Deserialize, ToSchema, FromRepr, IntoStaticStr)]
#[serde(rename_all = "camelCase")]
#[strum(serialize_all = "lowercase")]
#[repr(i16)]
pub enum LoanStatus {
    Submitted = 100,
    Approved = 200,
    #[default]
    Active = 300,
    Rejected = 500,
    Closed = 600,
    #[strum(serialize = "written off")]
    WrittenOff = 601,
    Overpaid = 700,
}

impl LoanStatus {
    /// Loans with a code up to this one take part in a close.
    pub const LAST_OPEN_CODE: i16 = Self::Active as i16;
    pub fn code(self) -> i16 {
        self as i16
    }

    pub fn from_code(code: i64) -> Option<Self> {
        Self::from_repr(code.try_into().ok()?)
    }

    pub fn name(self) -> &'static str {
        self.into()
    }

    pub fn is_open(self) -> bool {
        self.code() <= Self::LAST_OPEN_CODE
    }

    pub fn is_disbursed(self) -> bool {
        !matches!(self, Self::Submitted | Self::Approved | Self::Rejected)
    }
}
