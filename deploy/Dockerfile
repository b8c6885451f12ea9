# From the repository's root: docker build --file deploy/Dockerfile --tag dayend .
FROM rust:1.95-bookworm AS build
WORKDIR /source
COPY . .
RUN cargo build --release --locked --package dayend --package dayend-worker \
    && deploy/image-root target/release /image

FROM scratch
COPY --from=build /image /
USER 65532:65532
ENV PATH=/usr/local/bin
ENV DAYEND_LISTEN=0.0.0.0:8080
ENV DAYEND_MONITOR_LISTEN=0.0.0.0:9464
ENV DAYEND_LOG_FORMAT=json
EXPOSE 8080 9464
CMD ["dayend", "serve"]
