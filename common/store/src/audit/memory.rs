//! What earlier audits have found sound, so that the next need not read it again.

use std::ops::RangeInclusive;

use dayend_batch::ExecutionId;
use dayend_loans::audit::{Evidence, KindTotal};
use dayend_loans::{
    AccountId, BusinessDate, LoanId, Money, Movement, Part, Parts, TransactionId, TransactionKind, Treatment,
};
use sea_query::{Expr, ExprTrait, Query};

use crate::database::Type::{BigInt, Bytes, Date};
use crate::database::{Row, Session, Table, cells_of};
use crate::{Store, StoreError};

static AUDITED: Table<3> =
    Table { name: "dayend_audited", columns: [("first_loan_id", BigInt), ("audited_on", Date), ("packed", Bytes)] };

/// The row that is about the journal's totals.
const TOTALS: i64 = -1;
const FORMAT: u8 = 2;

/// One loan's history, as far as it has been read.
#[derive(Debug, Clone, Default)]
pub(super) struct Seen {
    pub(super) evidence: Evidence,
    /// The sum of the fingerprints of its transactions and transfers.
    pub(super) seal: u64,
    /// The last day that a step has posted for, and that run.
    pub(super) last_night: Option<(BusinessDate, Option<ExecutionId>)>,
}

/// That of a group of neighbouring loans.
pub(super) struct Memory {
    pub(super) first: i64,
    /// The business date on which they were sound. It has none if something has been wrong since.
    pub(super) audited_on: Option<BusinessDate>,
    packed: Vec<u8>,
}

/// Its kind, treatment, seven amounts, count, last number, and the last number and day of a step.
type PackedKind = (i16, i16, [i64; 7], i64, i32, Option<(i32, i32)>);
type PackedLoan = (i64, [u8; 8], Option<(i32, Option<i64>)>, Vec<PackedKind>, Vec<(i32, i64)>);

impl Seen {
    pub(super) fn transactions(&self) -> i64 {
        self.evidence.kinds.iter().map(|total| total.count).sum()
    }

    fn pack(&self, loan: LoanId) -> PackedLoan {
        let kind = |total: &KindTotal| {
            let Movement { kind, treatment, parts, overpayment, offset } = total.movement;
            let amounts =
                [parts.principal, parts.interest, parts.fees, parts.penalties, overpayment, offset, total.amount];
            let by_a_step = total.last_by_a_step.map(|(id, day)| (id.number(), day.epoch_days()));
            (kind.code(), treatment.code(), amounts.map(Money::minor), total.count, total.last.number(), by_a_step)
        };
        (
            loan.0,
            self.seal.to_le_bytes(),
            self.last_night.map(|(day, run)| (day.epoch_days(), run.map(|run| run.0))),
            self.evidence.kinds.iter().map(kind).collect(),
            self.evidence.journal.iter().map(|(account, balance)| (account.0, balance.minor())).collect(),
        )
    }

    fn unpack((loan, seal, last_night, kinds, journal): PackedLoan) -> Option<(LoanId, Self)> {
        let id = |number| TransactionId::new(LoanId(loan), number).ok();
        let kind = |(kind, treatment, amounts, count, last, by_a_step): PackedKind| {
            let [parts @ .., overpayment, offset, amount] = amounts.map(Money::from_minor);
            let parts: Parts = Part::ALL.into_iter().zip(parts).map(|(part, amount)| part.of(amount)).sum();
            let (kind, treatment) = (TransactionKind::from_code(kind.into())?, Treatment::from_code(treatment.into())?);
            let last_by_a_step =
                by_a_step.and_then(|(number, day)| id(number).zip(BusinessDate::from_epoch_days(day).ok()));
            let movement = Movement { kind, treatment, parts, overpayment, offset };
            Some(KindTotal { movement, count, amount, last: id(last)?, last_by_a_step })
        };
        let journal = journal.into_iter().map(|(account, balance)| (AccountId(account), Money::from_minor(balance)));
        let evidence =
            Evidence { kinds: kinds.into_iter().map(kind).collect::<Option<_>>()?, journal: journal.collect() };
        let last_night =
            last_night.and_then(|(day, run)| Some((BusinessDate::from_epoch_days(day).ok()?, run.map(ExecutionId))));
        Some((LoanId(loan), Self { evidence, seal: u64::from_le_bytes(seal), last_night }))
    }
}

impl Memory {
    pub(super) fn of_totals(audited_on: Option<BusinessDate>) -> Self {
        Self { first: TOTALS, audited_on, packed: vec![FORMAT] }
    }

    pub(super) fn of_loans(first: i64, today: BusinessDate, loans: &[(LoanId, Seen)]) -> Result<Self, StoreError> {
        let loans = Vec::from_iter(loans.iter().map(|(id, seen)| seen.pack(*id)));
        let packed = postcard::to_extend(&loans, vec![FORMAT]).map_err(StoreError::unreadable)?;
        Ok(Self { first, audited_on: Some(today), packed })
    }

    /// It still tells how the rows were, but spares no reading.
    pub(super) fn in_doubt(self) -> Self {
        Self { audited_on: None, ..self }
    }

    /// In id order. What cannot be read is forgotten, and so is audited again.
    pub(super) fn loans(&self) -> Vec<(LoanId, Seen)> {
        let packed =
            self.packed.strip_prefix(&[FORMAT]).and_then(|body| postcard::from_bytes::<Vec<PackedLoan>>(body).ok());
        packed.into_iter().flatten().filter_map(Seen::unpack).collect()
    }

    pub(super) async fn read(session: &mut Session, ids: RangeInclusive<i64>) -> Result<Vec<Self>, StoreError> {
        let mut query = Query::select();
        query.columns(AUDITED.column_names()).from(AUDITED.name);
        let read =
            |row: &mut Row| Ok(Self { first: row.next()?, audited_on: row.next()?, packed: row.bytes()?.to_vec() });
        session.fetch(query.and_where(Expr::col("first_loan_id").between(*ids.start(), *ids.end())), read).await
    }
}

impl Store {
    pub(super) async fn totals_audited_on(&self) -> Result<Option<BusinessDate>, StoreError> {
        let memory = Memory::read(&mut self.database.reader().await?, TOTALS..=TOTALS).await?.pop();
        Ok(memory.and_then(|memory| memory.audited_on))
    }

    pub(super) async fn remember(&self, memories: &[Memory]) -> Result<(), StoreError> {
        if memories.is_empty() {
            return Ok(());
        }
        let (mut writer, mut removal) = (self.begin().await?, Query::delete());
        removal
            .from_table(AUDITED.name)
            .and_where(Expr::col("first_loan_id").is_in(memories.iter().map(|one| one.first)));
        writer.session.execute(&mut removal).await?;
        let rows = AUDITED.rows(memories.iter().map(|one| cells_of![one.first, one.audited_on, one.packed.clone()]));
        match writer.session.insert_rows(&rows).await {
            // Another audit has just done the same.
            Err(StoreError::NotUnique(_)) => Ok(()),
            stored => stored.map(|()| writer.commit())?.await,
        }
    }
}
