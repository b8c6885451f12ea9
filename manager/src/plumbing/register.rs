//! Creating, listing, reading and updating, once for all that is kept as a plain object.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::marker::PhantomData;

use dayend_store::{Entry, Page, Register, Writer};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use utoipa::openapi::{RefOr, Schema};
use utoipa::{PartialSchema, ToSchema};

use super::endpoint::read_fields;
use super::key::Key;
use super::operation::{Context, Operation, Outcome};
use super::recast::Recast;
use super::refusal::Refusal;
use super::route::Route;
use super::shapes::{Done, Stretch};
use super::tenant::Tenant;
use super::{Result, ensure};

pub trait Registered: Serialize + DeserializeOwned + ToSchema + Send + Sync + 'static {
    const REGISTER: Register;
    const NOUN: &str;
    /// To create, list, read and update.
    const ROUTES: [Route; 4];
    const RECAST: Option<Recast> = None;

    /// Refuses what is wrong, and fills in what follows from the rest.
    fn complete(
        &mut self,
        context: &Context<'_>,
        before: Option<&Entry<Self>>,
    ) -> impl Future<Output = Result<()>> + Send;

    /// What else the command does in the entry's transaction.
    fn follow_up(
        &self,
        _context: &Context<'_>,
        _writer: &mut Writer,
        _before: Option<&Entry<Self>>,
    ) -> impl Future<Output = Result<()>> + Send {
        async { Ok(()) }
    }

    /// Nothing for what all offices share.
    fn office(_: &Entry<Self>) -> Option<i64> {
        None
    }

    /// Adds what a command's reply says of it.
    fn describe(&self, done: Done) -> Done {
        done
    }
}

/// Every office reads them. Only the head office changes them, unless `for_branches` follows.
macro_rules! routes {
    ($path:literal, $one:literal, $entity:literal $(, $changed:ident)?) => {
        [
            Route::post($path, concat!("CREATE_", $entity))$(.$changed())?,
            Route::get($path, concat!("READ_", $entity)).for_branches(),
            Route::get(concat!($path, $one), concat!("READ_", $entity)).for_branches(),
            Route::put(concat!($path, $one), concat!("UPDATE_", $entity)).partial()$(.$changed())?,
        ]
    };
}
pub(crate) use routes;

pub async fn find<T: Registered>(tenant: &Tenant, key: &Key) -> Result<Entry<T>> {
    let found = tenant.entry(T::REGISTER, key).await?.filter(|entry| is_seen(tenant, entry));
    Ok(found.ok_or_else(|| Refusal::unknown(T::NOUN, key))?)
}

pub async fn all<T: Registered>(tenant: &Tenant) -> Result<Vec<Numbered<T>>> {
    let entries = tenant.store.entries(T::REGISTER, Page::ALL).await?.into_iter();
    Ok(entries.filter(|entry| is_seen(tenant, entry)).map(Numbered::from).collect())
}

fn is_seen<T: Registered>(tenant: &Tenant, entry: &Entry<T>) -> bool {
    T::office(entry).is_none_or(|office| tenant.reaches(office))
}

/// Gives an entry these fields in place of its own.
pub async fn change<T: Registered>(
    context: &Context<'_>,
    before: Entry<T>,
    changes: &Map<String, Value>,
) -> Result<Outcome<Done>> {
    let mut fields = patched(&before.fields, changes)?;
    fields.complete(context, Some(&before)).await?;
    let mut writer = context.tenant.store.begin().await?;
    fields.follow_up(context, &mut writer, Some(&before)).await?;
    let done = fields.describe(Done::of(before.id)).changing(changes)?;
    writer.put_entry(T::REGISTER, Some(before), fields).await?;
    Ok(done.written(writer))
}

pub async fn remove_entry(tenant: &Tenant, register: Register, id: i64) -> Result<(Writer, i64)> {
    let mut writer = tenant.store.begin().await?;
    writer.remove_entry(register, id).await?;
    Ok((writer, id))
}

/// The one that `child` is newly put under. It must exist, and must not lie under the child.
pub async fn find_parent<T: Registered>(
    tenant: &Tenant,
    child: &T,
    before: Option<&Entry<T>>,
    parent_of: fn(&T) -> Option<i64>,
) -> Result<Option<T>> {
    let Some(id) = parent_of(child).filter(|&id| before.is_none_or(|before| parent_of(&before.fields) != Some(id)))
    else {
        return Ok(None);
    };
    let (parent, mut above, mut next) = (find::<T>(tenant, &Key::Id(id)).await?, BTreeSet::new(), Some(id));
    while let Some(id) = next.filter(|&id| above.insert(id)) {
        next = tenant.store.entry::<T>(T::REGISTER, id).await?.and_then(|entry| parent_of(&entry.fields));
    }
    ensure!(
        before.is_none_or(|child| !above.contains(&child.id)),
        Refusal::invalid("parentId", format!("would put the {} under itself", T::NOUN))
    );
    Ok(Some(parent.fields))
}

/// The fields of `old`, with those of `changes` in their place.
pub fn patched<T: Serialize + DeserializeOwned>(old: &T, changes: &Map<String, Value>) -> Result<T> {
    let mut fields: Map<String, Value> = serde_json::from_value(serde_json::to_value(old)?)?;
    fields.extend(changes.clone());
    Ok(read_fields(fields.into())?)
}

#[derive(Debug, Serialize, Deserialize, ToSchema)]
pub struct Numbered<T> {
    pub id: i64,
    #[serde(flatten)]
    #[schema(inline)]
    pub fields: T,
}

impl<T> From<Entry<T>> for Numbered<T> {
    fn from(entry: Entry<T>) -> Self {
        Self { id: entry.id, fields: entry.fields }
    }
}

#[derive(Serialize, Deserialize, ToSchema)]
pub struct Create<T> {
    #[serde(flatten)]
    #[schema(inline)]
    pub fields: T,
}

impl<T: Registered> Operation for Create<T> {
    type Reply = Done;
    const ROUTES: &[Route] = &[T::ROUTES[0]];

    fn summary() -> Option<String> {
        Some(format!("Create one {}.", T::NOUN))
    }

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        let mut fields = patched(&self.fields, &Map::new())?;
        fields.complete(context, None).await?;
        let mut writer = context.tenant.store.begin().await?;
        fields.follow_up(context, &mut writer, None).await?;
        let id = writer.add_entry(T::REGISTER, &fields).await?;
        Ok(fields.describe(Done::of(id)).written(writer))
    }
}

#[derive(Serialize, Deserialize, ToSchema)]
pub struct List<T> {
    #[serde(flatten)]
    stretch: Stretch,
    #[serde(skip)]
    of: PhantomData<T>,
}

impl<T> Default for List<T> {
    fn default() -> Self {
        Self { stretch: Stretch::default(), of: PhantomData }
    }
}

impl<T: Registered> Operation for List<T> {
    type Reply = Vec<Numbered<T>>;
    const ROUTES: &[Route] = &[T::ROUTES[1]];
    const RECAST: Option<Recast> = T::RECAST;

    fn summary() -> Option<String> {
        Some(format!("List every {}.", T::NOUN))
    }

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(self.stretch.of(all(context.tenant).await?).into())
    }
}

#[derive(Serialize, Deserialize, ToSchema)]
pub struct Read<T> {
    id: Key,
    #[serde(skip)]
    of: PhantomData<T>,
}

impl<T: Registered> Operation for Read<T> {
    type Reply = Numbered<T>;
    const ROUTES: &[Route] = &[T::ROUTES[2]];
    const RECAST: Option<Recast> = T::RECAST;

    fn summary() -> Option<String> {
        Some(format!("Read one {}.", T::NOUN))
    }

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        Ok(Numbered::from(find(context.tenant, &self.id).await?).into())
    }
}

/// Any of the fields of `T`.
#[derive(Serialize, Deserialize)]
pub struct Update<T> {
    pub id: Key,
    #[serde(flatten)]
    pub changes: Map<String, Value>,
    #[serde(skip)]
    of: PhantomData<T>,
}

impl<T: ToSchema> PartialSchema for Update<T> {
    fn schema() -> RefOr<Schema> {
        T::schema()
    }
}

impl<T: ToSchema> ToSchema for Update<T> {
    fn name() -> Cow<'static, str> {
        "Update".into()
    }

    fn schemas(schemas: &mut Vec<(String, RefOr<Schema>)>) {
        T::schemas(schemas);
    }
}

impl<T: Registered> Operation for Update<T> {
    type Reply = Done;
    const ROUTES: &[Route] = &[T::ROUTES[3]];

    fn summary() -> Option<String> {
        Some(format!("Change the given fields of one {}.", T::NOUN))
    }

    async fn run(&self, context: &Context<'_>) -> Result<Outcome<Self::Reply>> {
        change(context, find::<T>(context.tenant, &self.id).await?, &self.changes).await
    }
}
