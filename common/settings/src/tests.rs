use super::*;

fn load(file: impl AsRef<[u8]>, variables: &[(&str, &str)], url_flag: Option<&str>) -> Result<Settings, String> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("dayend.toml");
    std::fs::write(&path, file).unwrap();
    let flags = SettingsFlags { config: Some(path), database_url: url_flag.map(str::to_owned) };
    let environment = variables.iter().map(|(name, value)| (name.to_string(), value.to_string())).collect();
    Settings::from_sources(&flags, &environment).map_err(|error| error.to_string())
}

fn url(settings: &Settings, tenant: &str) -> String {
    settings.tenant(tenant).unwrap().database_url.expose().to_owned()
}

#[test]
fn flags_override_the_environment_which_overrides_the_file() {
    let file = "database_url = 'sqlite://file'\nchunk_size = 7\npartition_size = 70";
    let variables = [("DAYEND_DATABASE_URL", "sqlite://variable"), ("LOAN_COB_CHUNK_SIZE", "8")];
    assert_eq!(url(&load(file, &[], None).unwrap(), "default"), "sqlite://file");
    assert_eq!(url(&load(file, &variables, None).unwrap(), "default"), "sqlite://variable");
    let settings = load(file, &variables, Some("sqlite://flag")).unwrap();
    assert_eq!(
        (url(&settings, "default").as_str(), settings.chunk_size, settings.partition_size),
        ("sqlite://flag", 8, 70)
    );
}

#[test]
fn tenants_come_from_the_file() {
    let settings = load("[tenants.Acme]\ndatabase_url = 'sqlite://acme'\ntime_zone = 'Asia/Tokyo'", &[], None).unwrap();
    assert_eq!(
        (url(&settings, "Acme").as_str(), settings.tenants["Acme"].time_zone.to_string().as_str()),
        ("sqlite://acme", "Asia/Tokyo")
    );
    assert_eq!(settings.tenant("x").unwrap_err().to_string(), "there is no tenant \"x\"; the settings name Acme");
    assert_eq!(load("[tenants.b]\ntime_zone = 'UTC'", &[], None).unwrap_err(), "the tenant b needs a database_url");
    assert!(load("[tenants.b]", &[], None).unwrap_err().ends_with("needs a database_url"));
    assert_eq!(load("database_url = ''", &[], None).unwrap_err(), "the database_url of the tenant default is empty");
}

#[test]
fn a_file_is_read_as_people_save_it() {
    let text = "\u{feff}Chunk-Size = \"7\"\r\n[fineract.job]\r\nloan-cob-enabled = false\r\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [text.as_bytes(), &utf16] {
        let settings = load(bytes, &[], None).unwrap();
        assert_eq!((settings.chunk_size, settings.loan_cob_enabled), (7, false));
    }
}

#[test]
fn a_mistake_is_named_with_its_place() {
    assert!(load("chunk_sise = 7", &[], None).unwrap_err().starts_with("chunk_sise in "));
    assert!(load("\nchunk_size =\u{a0}7", &[], None).unwrap_err().contains("line 2 has a no-break space"));
    let refusal = load("", &[("DAYEND_CHUNK_SIZE", "0")], None).unwrap_err();
    assert_eq!(refusal, "DAYEND_CHUNK_SIZE must be a whole number from 1 to 20000");
}

#[test]
fn a_url_can_come_from_a_file() {
    let secret = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&secret, "postgres://db/book\n").unwrap();
    let variables = [("DAYEND_DATABASE_URL_FILE", secret.path().to_str().unwrap())];
    assert_eq!(url(&load("database_url = 'sqlite://x'", &variables, None).unwrap(), "default"), "postgres://db/book");
}

#[test]
fn a_password_is_never_printed() {
    let shown = |url: &str| SecretUrl::new(url.to_owned()).to_string();
    assert_eq!(shown("postgres://ann:hunter2@db:5432/book?password=hunter2"), "postgres://db:5432/book");
    for url in ["postgres://ann:hun?ter2@db/book", "postgres://db/book?password=hun@ter2", "ann:hunter2@db"] {
        assert!(!shown(url).contains("hun") && !shown(url).contains("ter2"), "{}", shown(url));
    }
    let refusal = load("database_url = \"postgres://ann:hunter2@db", &[], None).unwrap_err();
    assert!(refusal.contains("line 1") && !refusal.contains("hunter2"), "{refusal}");
}

fn with(variables: &str) -> Result<Settings, String> {
    let spelt =
        variables.replace("JOBS_", "FINERACT_REMOTE_JOB_MESSAGE_HANDLER_").replace("OUT_", "FINERACT_EXTERNAL_EVENTS_");
    load("", &Vec::from_iter(spelt.lines().map(|line| line.trim().split_once('=').unwrap())), None)
}

fn channel_of(variables: &str) -> (String, String) {
    match with(variables).unwrap().channel {
        ChannelSettings::Broker { url, queue } => (url.expose().to_owned(), queue),
        other => (format!("{other:?}"), String::new()),
    }
}

#[test]
fn fineracts_brokers_become_urls() {
    let kafka = "JOBS_KAFKA_ENABLED=true\nJOBS_KAFKA_BOOTSTRAP_SERVERS=a:9092, b:9092\nJOBS_KAFKA_TOPIC_NAME=job-topic";
    assert_eq!(channel_of(kafka), ("kafka://a:9092,b:9092".into(), "job-topic".into()));
    let secured = "JOBS_KAFKA_CONSUMER_EXTRA_PROPERTIES=security.protocol=SASL_SSL|sasl.mechanism=PLAIN|linger.ms=10|\
        sasl.jaas.config=a.PlainLoginModule required username=\"ann\" password='p@ss=';";
    assert_eq!(
        channel_of(&format!("{kafka}\n{secured}")).0,
        "kafka+tls://ann:p%40ss%3D@a:9092,b:9092?sasl.mechanism=PLAIN"
    );
    assert_eq!(channel_of(&format!("{kafka}\nDAYEND_CHANNEL_URL=database:")).0, "Database");

    let jms =
        |url| channel_of(&format!("JOBS_JMS_ENABLED=true\nJOBS_JMS_BROKER_USERNAME=ann\nJOBS_JMS_BROKER_URL={url}")).0;
    assert_eq!(jms("tcp://a:61616"), "activemq://ann:@a:61616");
    assert_eq!(jms("failover:(ssl://a:1,tcp://b:2)?randomize=false"), "activemq+tls://ann:@a:1,b:2");
    assert_eq!(jms("tcp://a:1?sslEnabled=true"), "activemq+tls://ann:@a:1");

    let events = "OUT_KAFKA_ENABLED=true\nOUT_KAFKA_BOOTSTRAP_SERVERS=a:1\nOUT_KAFKA_TOPIC_NAME=out";
    assert!(with(events).unwrap().events.is_none());
    assert_eq!(with(&format!("{events}\nOUT_ENABLED=true")).unwrap().events.unwrap().to_string(), "out on kafka://a:1");
}

#[test]
fn what_cannot_be_honoured_safely_is_refused() {
    let kafka = "JOBS_KAFKA_ENABLED=true\nJOBS_KAFKA_BOOTSTRAP_SERVERS=a:1";
    for (variables, cause) in [
        ("JOBS_KAFKA_ENABLED=true".to_owned(), "needs FINERACT_REMOTE_JOB_MESSAGE_HANDLER_KAFKA_BOOTSTRAP_SERVERS"),
        (format!("{kafka}\nJOBS_JMS_ENABLED=true"), "keep one"),
        (format!("{kafka}\nJOBS_SPRING_EVENTS_ENABLED=true"), "keep one"),
        (
            format!("{kafka}\nJOBS_KAFKA_ADMIN_EXTRA_PROPERTIES=ssl.truststore.password=hunter2"),
            "set DAYEND_CHANNEL_URL",
        ),
        ("FINERACT_CONFIG_ROUNDING_MODE=0".into(), "must be 4 (half up)"),
        ("DAYEND_CORS_ORIGINS=*".into(), "wildcards"),
    ] {
        let refusal = with(&variables).unwrap_err();
        assert!(refusal.contains(cause) && !refusal.contains("hunter2"), "{refusal}");
    }
}

#[test]
fn a_variable_that_is_not_read_is_named_with_its_counterpart() {
    let settings = with(
        "DAYEND_CHUNKSIZE=7
        DAYEND_PORT=tcp://10.0.0.1:8080
        DAYEND_SERVICE_HOST=10.0.0.1
        DAYEND_LOG=info
        FINERACT_CONTENT_S3_ENABLED=false
        FINERACT_DEFAULT_TENANTDB_TIMEZONE=Asia/Kolkata
        FINERACT_HIKARI_JDBC_URL=jdbc:mariadb://db/fineract_tenants
        LOAN_COB_THREAD_POOL_MAX_POOL_SIZE=5",
    )
    .unwrap();
    let said = [
        "DAYEND_CHUNKSIZE is ignored; is it meant to be DAYEND_CHUNK_SIZE?",
        "FINERACT_CONTENT_S3_ENABLED is ignored; dayend has no counterpart",
        "FINERACT_HIKARI_JDBC_URL is ignored; its counterpart is DAYEND_DATABASE_URL",
        "LOAN_COB_THREAD_POOL_MAX_POOL_SIZE is ignored; its counterpart is DAYEND_CONCURRENCY",
    ];
    assert_eq!(settings.warnings, said);
    assert_eq!(settings.tenants["default"].time_zone.to_string(), "Asia/Kolkata");
}

#[test]
fn a_wish_for_tls_is_noticed_under_any_name() {
    let wishes = |variables| with(variables).unwrap().api.wish_for_tls.is_some();
    let store = "FINERACT_SERVER_SSL_KEY_STORE=a.jks";
    assert_eq!(["FINERACT_SERVER_SSL_ENABLED=true", store, "DAYEND_TLS_CERT_FILE=a.pem"].map(wishes), [true; 3]);
    assert_eq!([&format!("FINERACT_SERVER_SSL_ENABLED=false\n{store}"), "DAYEND_TLS=off"].map(wishes), [false; 2]);
}
