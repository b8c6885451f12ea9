//! Finding what is wrong with a job's SQL before any of it runs.

use dayend_jobs::{Plan, Rows, StepDefinition, Value, Values};

use super::RowSource;
use super::bound::Bound;
use super::script::{self, Piece};
use crate::database::{Dialect, Statement};
use crate::{Store, StoreError};

const TRANSACTION_WORDS: [&str; 6] = ["BEGIN", "START", "COMMIT", "END", "ROLLBACK", "ABORT"];
/// What PostgreSQL can explain.
const PLANNED_WORDS: [&str; 7] = ["SELECT", "INSERT", "UPDATE", "DELETE", "MERGE", "WITH", "VALUES"];

/// What the schema may be like when a step starts.
#[derive(Default)]
struct Foresight {
    /// It may differ from today's.
    is_unsure: bool,
    /// The statements that will have changed it, as far as they are known, in small letters.
    changes: String,
}

impl Store {
    /// What an earlier step may still create is checked when its own step starts. If the instance `has_begun`, the
    /// schema may be as any step has left it, and only the syntax counts.
    pub async fn check_plan(&self, plan: &Plan, parameters: &Values, has_begun: bool) -> Result<(), StoreError> {
        let mut foresight = Foresight { is_unsure: has_begun, ..Foresight::default() };
        for step in &plan.definition.steps {
            let checked = async {
                self.check_rows(step, parameters, Some(&foresight).filter(|_| !has_begun)).await?;
                self.check_script(step, parameters, &mut foresight).await
            };
            checked.await.map_err(|error| error.blaming(format!("{}, step {:?}", plan.definition.name, step.name)))?;
        }
        Ok(())
    }

    async fn check_rows(
        &self,
        step: &StepDefinition,
        named: &Values,
        foresight: Option<&Foresight>,
    ) -> Result<(), StoreError> {
        let Some(rows) = &step.rows else { return Ok(()) };
        if let Rows::Query { sql, .. } = rows {
            refuse_unbound(&script::pieces(sql, self.database.dialect()), named, self.database.dialect())?;
        }
        let Some((source, foresight)) = RowSource::of(self, rows, named).zip(foresight) else { return Ok(()) };
        match rows {
            Rows::Table { table, .. } if foresight.changes.contains(&table.to_lowercase()) => Ok(()),
            _ if foresight.is_unsure && source.check_origin().await.is_err() => Ok(()),
            _ => source.check_key().await,
        }
    }

    async fn check_script(
        &self,
        step: &StepDefinition,
        named: &Values,
        foresight: &mut Foresight,
    ) -> Result<(), StoreError> {
        let Some(sql) = &step.sql else {
            foresight.is_unsure |= step.rows.is_none();
            return Ok(());
        };
        let (dialect, mut named) = (self.database.dialect(), named.clone());
        let statements = script::statements(sql, dialect);
        require(!statements.is_empty(), "its sql has no statement")?;
        if step.rows.is_some() {
            ["first", "last"].into_iter().for_each(|bound| named.add(bound, Value::Integer(0)));
        }
        for statement in &statements {
            refuse_unbound(statement, &named, dialect)?;
            let ends_transaction = script::starts_with(statement, &TRANSACTION_WORDS);
            require(!ends_transaction, "dayend begins and ends its transaction; take BEGIN, COMMIT and ROLLBACK out")?;
            match self.prepare_only(statement, &named).await {
                Err(error) if foresight.is_unsure && !matches!(error, StoreError::Syntax(_)) => {}
                prepared => prepared.map_err(|error| error.blaming("the database refuses its sql"))?,
            }
            if script::changes_schema(statement) {
                foresight.is_unsure = true;
                foresight.changes +=
                    &Bound::new(dialect).pieces(statement, &named, &[]).render(dialect).0.to_lowercase();
            }
        }
        let names = |bound| statements.iter().any(|statement| statement.contains(&Piece::Named(bound)));
        let is_bounded = step.rows.is_none() || (names("first") && names("last"));
        require(is_bounded, "its sql must keep to the keys from :first to :last, or each chunk would take all rows")
    }

    /// Lets the database read a statement, and runs nothing.
    async fn prepare_only(&self, statement: &[Piece<'_>], named: &Values) -> Result<(), StoreError> {
        let (mut session, dialect) = (self.database.reader().await?, self.database.dialect());
        let after = |start| Bound::new(dialect).text(start);
        let trial = match dialect {
            Dialect::MySql => return session.prepare_on_mysql(after("").pieces(statement, named, &[])).await,
            Dialect::Postgres if !script::starts_with(statement, &PLANNED_WORDS) => {
                let mut body = after("DO $dayend$ BEGIN RETURN; ");
                for piece in statement {
                    body = if let Piece::Named(_) = piece {
                        body.text("NULL")
                    } else {
                        body.pieces(&[*piece], named, &[])
                    };
                }
                body.text("\n; END $dayend$")
            }
            _ => after("EXPLAIN ").pieces(statement, named, &[]),
        };
        match session.fetch(trial, |_| Ok(())).await {
            // The planner has worked something out with the keys that stand in for real ones.
            Err(error) if error.kind() == dayend_batch::ErrorKind::Rejected => Ok(()),
            tried => tried.map(drop),
        }
    }
}

fn refuse_unbound(statement: &[Piece], named: &Values, dialect: Dialect) -> Result<(), StoreError> {
    statement.iter().try_for_each(|piece| match *piece {
        Piece::Named(name @ ("first" | "last")) => {
            require(named.has(name), format!("its sql has :{name}, which only a step with a table and a key has"))
        }
        Piece::Named(name) => {
            require(named.has(name), format!("its sql has :{name}, and the job has no such parameter"))
        }
        // PostgreSQL has it as an operator.
        script::QUESTION => require(dialect == Dialect::Postgres, "its sql has a ?; name a parameter, as in :date"),
        _ => Ok(()),
    })
}

fn require(holds: bool, fault: impl Into<String>) -> Result<(), StoreError> {
    if holds { Ok(()) } else { Err(StoreError::Unrunnable(fault.into())) }
}
