use std::io;
use std::path::Path;
use std::sync::{Arc, Mutex};

use tokio::io::{AsyncRead, AsyncReadExt, AsyncWrite, AsyncWriteExt};
use tokio::net::{TcpListener, TcpStream};
use tokio::task::JoinSet;
use tokio_rustls::TlsAcceptor;
use tokio_rustls::rustls::ServerConfig;
use tokio_rustls::rustls::crypto::ring;
use tokio_util::task::AbortOnDropHandle;
use url::Url;

/// Stands between the processes and one of the test's servers, and breaks their connections on demand.
pub struct Proxy {
    pub port: u16,
    state: Arc<Mutex<State>>,
    _accepting: AbortOnDropHandle<()>,
}

#[derive(Default)]
struct State {
    connections: JoinSet<io::Result<()>>,
    /// How many commits to let pass first, and whether the server gets the one that is cut.
    commit_to_cut: Option<(u32, bool)>,
    /// How many requests of any kind to let pass first.
    request_to_cut: Option<u32>,
    swallows: bool,
    server: String,
}

impl Proxy {
    /// Also returns the URL that leads through it.
    pub async fn before_database(url: &str) -> (Self, String) {
        let mut url = Url::parse(url).unwrap();
        let is_mysql = url.scheme() == "mysql";
        let server =
            format!("{}:{}", url.host_str().unwrap(), url.port().unwrap_or(if is_mysql { 3306 } else { 5432 }));
        let proxy = Self::start(server, None).await;
        url.set_host(Some("127.0.0.1")).unwrap();
        url.set_port(Some(proxy.port)).unwrap();
        url.set_query(Some(if is_mysql { "ssl-mode=disabled" } else { "sslmode=disable" }));
        (proxy, url.into())
    }

    pub async fn with_tls(server: String, authority_file: &Path) -> Self {
        let (certificate, key) = certificate(authority_file);
        #[expect(deprecated, reason = "it is the provider that the product is built with")]
        let config = ServerConfig::builder_with_provider(ring::default_provider().into())
            .with_safe_default_protocol_versions()
            .unwrap();
        let config = config.with_no_client_auth().with_single_cert(vec![certificate.into()], key.into()).unwrap();
        Self::start(server, Some(Arc::new(config).into())).await
    }

    async fn start(server: String, tls: Option<TlsAcceptor>) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
        let (port, state) =
            (listener.local_addr().unwrap().port(), Arc::new(Mutex::new(State { server, ..State::default() })));
        let shared = state.clone();
        let accepting = tokio::spawn(async move {
            while let Ok((client, _)) = listener.accept().await {
                let (server, tls, state) = (shared.lock().unwrap().server.clone(), tls.clone(), shared.clone());
                shared.lock().unwrap().connections.spawn(async move {
                    client.set_nodelay(true)?;
                    match tls {
                        Some(tls) => relay(tls.accept(client).await?, &server, &state).await,
                        None => relay(client, &server, &state).await,
                    }
                });
            }
        });
        Self { port, state, _accepting: AbortOnDropHandle::new(accepting) }
    }

    pub fn cut_all(&self) {
        self.state.lock().unwrap().connections.abort_all();
    }

    /// Like a host name that is pointed elsewhere: the connections that are open stay.
    pub fn lead_to(&self, port: u16) {
        self.state.lock().unwrap().server = format!("127.0.0.1:{port}");
    }

    pub fn cut_request(&self, after: u32) {
        self.state.lock().unwrap().request_to_cut = Some(after);
    }

    pub fn has_cut_request(&self) -> bool {
        self.state.lock().unwrap().request_to_cut.is_none()
    }

    /// Either way, the client cannot know what became of it.
    pub fn cut_commit(&self, after: u32, delivered: bool) {
        self.state.lock().unwrap().commit_to_cut = Some((after, delivered));
    }

    pub fn has_cut_commit(&self) -> bool {
        self.state.lock().unwrap().commit_to_cut.is_none()
    }

    /// From now on it is like a host that has vanished: no answer, and no error.
    pub fn swallow(&self) {
        self.state.lock().unwrap().swallows = true;
    }
}

impl Drop for Proxy {
    fn drop(&mut self) {
        self.cut_all();
    }
}

async fn relay(mut client: impl AsyncRead + AsyncWrite + Unpin, server: &str, state: &Mutex<State>) -> io::Result<()> {
    let mut server = TcpStream::connect(server).await?;
    server.set_nodelay(true)?;
    let (mut request, mut answer) = (vec![0; 1 << 16], vec![0; 1 << 16]);
    loop {
        tokio::select! {
            length = client.read(&mut request) => {
                let request = &request[..length?];
                let (swallows, cut) = state.lock().unwrap().judge(request);
                if request.is_empty() || cut == Some(false) {
                    return Ok(());
                }
                if !swallows {
                    server.write_all(request).await?;
                }
                if cut.is_some() {
                    return server.read_u8().await.map(drop);
                }
            }
            length = server.read(&mut answer) => match length {
                _ if state.lock().unwrap().swallows => return std::future::pending().await,
                Ok(0) | Err(_) => return Ok(()),
                Ok(length) => {
                    client.write_all(&answer[..length]).await?;
                    client.flush().await?;
                }
            },
        }
    }
}

impl State {
    fn judge(&mut self, request: &[u8]) -> (bool, Option<bool>) {
        if !request.is_empty()
            && self.request_to_cut.take_if(|after| std::mem::replace(after, after.saturating_sub(1)) == 0).is_some()
        {
            return (false, Some(false));
        }
        let is_commit = request.ends_with(b"COMMIT") || request.ends_with(b"COMMIT\0");
        let cut = self
            .commit_to_cut
            .take_if(|(after, _)| is_commit && std::mem::replace(after, after.saturating_sub(1)) == 0);
        (self.swallows, cut.map(|(_, delivered)| delivered))
    }
}

/// For 127.0.0.1, from a new authority whose own certificate goes to the file.
pub fn certificate(authority_file: &Path) -> (rcgen::Certificate, rcgen::KeyPair) {
    let mut authority = rcgen::CertificateParams::default();
    authority.is_ca = rcgen::IsCa::Ca(rcgen::BasicConstraints::Unconstrained);
    authority.distinguished_name.push(rcgen::DnType::CommonName, authority_file.file_name().unwrap().to_str().unwrap());
    let authority = rcgen::CertifiedIssuer::self_signed(authority, rcgen::KeyPair::generate().unwrap()).unwrap();
    std::fs::write(authority_file, authority.pem()).unwrap();
    let key = rcgen::KeyPair::generate().unwrap();
    let certificate =
        rcgen::CertificateParams::new(["127.0.0.1".to_owned()]).unwrap().signed_by(&key, &authority).unwrap();
    (certificate, key)
}
