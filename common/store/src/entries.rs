//! Reading and writing the entries of a [`Register`].

use sea_query::{Expr, ExprTrait, Order, Query, SelectStatement};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::counter::Counter;
use crate::database::Row;
use crate::json::Format;
use crate::{Page, Register, Store, StoreError, Writer, Written};

/// An object with its id.
#[derive(Debug, Clone)]
pub struct Entry<T> {
    pub id: i64,
    pub fields: T,
    /// As it was read, so that an update notices another one.
    stored: String,
}

impl Register {
    fn select(self) -> SelectStatement {
        Query::select().columns(["id", "details"]).from(self.layout().0).order_by("id", Order::Asc).take()
    }

    fn values(self, fields: &impl Serialize) -> Result<Vec<(&'static str, Expr)>, StoreError> {
        let object = serde_json::to_value(fields).map_err(StoreError::unreadable)?;
        let copy = |value: &Value| value.as_i64().map_or_else(|| value.as_str().map(str::to_owned).into(), Expr::from);
        let copies = self.layout().1.iter().map(|(field, column)| (*column, copy(&object[field])));
        Ok(copies.chain([("details", Format::of(self).encode(&object)?.into())]).collect())
    }

    pub(crate) fn reader<T: DeserializeOwned>(self) -> impl Fn(&mut Row) -> Result<Entry<T>, StoreError> {
        move |row| {
            let (id, stored) = (row.next()?, row.next::<String>()?);
            Ok(Entry { id, fields: Format::of(self).decode(&stored)?, stored })
        }
    }

    fn explain(self, error: StoreError) -> StoreError {
        if let StoreError::NotUnique(_) = error { StoreError::Duplicate(self.layout().1[0].0) } else { error }
    }
}

impl Store {
    pub async fn entry<T: DeserializeOwned>(
        &self,
        register: Register,
        id: i64,
    ) -> Result<Option<Entry<T>>, StoreError> {
        Ok(self.database.fetch(register.select().and_where(Expr::col("id").eq(id)), register.reader()).await?.pop())
    }

    /// By its code, external id, name or digest.
    pub async fn entry_known_as<T: DeserializeOwned>(
        &self,
        register: Register,
        key: &str,
    ) -> Result<Option<Entry<T>>, StoreError> {
        Ok(self
            .database
            .fetch(register.select().and_where(Expr::col(register.layout().1[0].1).eq(key)), register.reader())
            .await?
            .pop())
    }

    pub async fn entries<T: DeserializeOwned>(
        &self,
        register: Register,
        page: Page,
    ) -> Result<Vec<Entry<T>>, StoreError> {
        self.database.fetch(register.select().offset(page.offset).limit(page.limit), register.reader()).await
    }

    pub async fn entries_among<T: DeserializeOwned>(
        &self,
        register: Register,
        ids: &[i64],
    ) -> Result<Vec<Entry<T>>, StoreError> {
        self.database
            .fetch(register.select().and_where(Expr::col("id").is_in(ids.iter().copied())), register.reader())
            .await
    }

    pub async fn count_entries(&self, register: Register) -> Result<u64, StoreError> {
        self.database.value(Query::select().expr(Expr::cust("count(*)")).from(register.layout().0)).await
    }
}

impl Writer {
    pub async fn add_entry(&mut self, register: Register, fields: &(impl Serialize + Sync)) -> Result<i64, StoreError> {
        let id = self.take_ids(Counter::Of(register), 1).await?;
        let (columns, values): (Vec<_>, Vec<_>) =
            register.values(fields)?.into_iter().chain([("id", id.into())]).unzip();
        let mut insert = Query::insert();
        insert.into_table(register.layout().0).columns(columns).values_panic(values);
        self.session.execute(&mut insert).await.map_err(|error| register.explain(error))?;
        self.note_change(register).await?;
        self.written.push(Written::Added(register));
        Ok(id)
    }

    pub async fn update_entry<T: Serialize + Sync>(
        &mut self,
        register: Register,
        entry: &Entry<T>,
    ) -> Result<(), StoreError> {
        let mut update = Query::update();
        update.table(register.layout().0).values(register.values(&entry.fields)?);
        update.and_where(Expr::col("id").eq(entry.id)).and_where(Expr::col("details").eq(entry.stored.as_str()));
        match self.session.execute(&mut update).await.map_err(|error| register.explain(error))? {
            0 => Err(StoreError::Changed),
            _ => self.note_change(register).await,
        }
    }

    /// Replaces the entry that was read, or adds one. Returns its id.
    pub async fn put_entry<T: Serialize + Sync>(
        &mut self,
        register: Register,
        read: Option<Entry<T>>,
        fields: T,
    ) -> Result<i64, StoreError> {
        let Some(read) = read else { return self.add_entry(register, &fields).await };
        let entry = Entry { fields, ..read };
        self.update_entry(register, &entry).await.map(|()| entry.id)
    }

    pub async fn remove_entry(&mut self, register: Register, id: i64) -> Result<(), StoreError> {
        self.session.execute(Query::delete().from_table(register.layout().0).and_where(Expr::col("id").eq(id))).await?;
        self.note_change(register).await
    }

    async fn note_change(&mut self, register: Register) -> Result<(), StoreError> {
        use Register::{Account, Bucket, Charge, Holiday, Office, Range};
        match register {
            Account | Charge | Range | Bucket | Holiday | Office => self.note_catalog_change().await,
            _ => Ok(()),
        }
    }
}
