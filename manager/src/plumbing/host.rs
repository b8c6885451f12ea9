//! What the commands of one process share: its tenants, its workers and its background work.

use std::collections::BTreeMap;
use std::sync::Arc;

use dayend_batch::OnStop;
use dayend_settings::Settings;
use dayend_worker::process::stop_on_signal;
use tokio::sync::OnceCell;
use tokio_util::sync::CancellationToken;
use tokio_util::task::TaskTracker;

use super::Result;
use super::crew::Crew;
use super::memory::Memory;
use super::tenant::{SetUp, Tenant};

pub struct Host {
    pub settings: Settings,
    pub tenants: BTreeMap<String, Arc<Tenant>>,
    pub on_stop: OnStop,
    /// Work that must not be dropped halfway.
    pub tasks: TaskTracker,
    pub memory: Memory,
    stop: OnceCell<CancellationToken>,
    night_crew: OnceCell<Crew>,
    inline_crew: OnceCell<Crew>,
}

impl Host {
    /// Connects to nothing yet.
    pub fn new<'a>(
        settings: &Settings,
        names: impl IntoIterator<Item = &'a str>,
        on_stop: OnStop,
        set_up: SetUp,
    ) -> Result<Arc<Self>> {
        let tenant = |name: &str| Ok((name.to_owned(), Arc::new(Tenant::new(settings.clone(), name, set_up)?)));
        let tenants = names.into_iter().map(tenant).collect::<Result<_>>()?;
        let (tasks, stop, night_crew, inline_crew, memory) = Default::default();
        Ok(Arc::new(Self {
            settings: settings.clone(),
            tenants,
            on_stop,
            tasks,
            stop,
            night_crew,
            inline_crew,
            memory,
        }))
    }

    /// From the first call on, Ctrl-C cancels this token and no longer ends the process.
    pub async fn stop(&self) -> Result<&CancellationToken> {
        Ok(self.stop.get_or_try_init(|| async { stop_on_signal() }).await?)
    }

    /// Whether it is stopping, and leaves its work to the next leader.
    pub async fn is_handing_over(&self) -> bool {
        self.on_stop == OnStop::HandOver && self.stop().await.is_ok_and(CancellationToken::is_cancelled)
    }

    /// Waits from one poll to the next. Returns false if it is stopped.
    pub async fn pause(&self) -> Result<bool> {
        Ok(self.stop().await?.run_until_cancelled(tokio::time::sleep(self.settings.poll_interval)).await.is_some())
    }

    /// The workers that the settings name.
    pub async fn night_crew(&self) -> Result<&Crew> {
        let stop = self.stop().await?;
        self.night_crew
            .get_or_try_init(|| async { Crew::new(&self.settings, &self.all_tenants(), stop, self.on_stop) })
            .await
    }

    /// In this process, so that an inline close does not queue behind the night's partitions.
    pub async fn inline_crew(&self) -> Result<&Crew> {
        let stop = self.stop().await?;
        Ok(self
            .inline_crew
            .get_or_init(|| async { Crew::in_process(&self.settings, &self.all_tenants(), stop, OnStop::EndRun) })
            .await)
    }

    fn all_tenants(&self) -> Vec<&Tenant> {
        self.tenants.values().map(Arc::as_ref).collect()
    }

    /// Waits for the work in hand.
    pub async fn finish(&self) {
        self.tasks.close();
        self.tasks.wait().await;
        for crew in [&self.night_crew, &self.inline_crew].into_iter().filter_map(OnceCell::get) {
            crew.dismiss().await;
        }
    }

    /// Also waits for the databases to let go.
    pub async fn close(&self) {
        self.finish().await;
        for tenant in self.tenants.values() {
            tenant.store.close().await;
        }
    }
}
