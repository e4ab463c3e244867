FROM python:3.11-slim AS build
WORKDIR /src
COPY pyproject.toml constraints.txt README.md LICENSE ./
COPY ingest ingest
COPY service service
COPY denan_compat denan_compat
COPY migrations migrations
COPY data data
RUN python -m venv /opt/denan \
 && /opt/denan/bin/pip install --no-cache-dir --constraint constraints.txt '.[postgres]'

FROM python:3.11-slim
RUN useradd --system --uid 10001 --home-dir /var/lib/denan denan \
 && install -d -o denan /var/lib/denan
COPY --from=build /opt/denan /opt/denan
ENV PATH=/opt/denan/bin:$PATH DENAN_HOME=/var/lib/denan
USER denan
WORKDIR /var/lib/denan
VOLUME /var/lib/denan
EXPOSE 8000
HEALTHCHECK --interval=30s --timeout=5s --start-period=20s \
  CMD ["python", "-c", "import httpx; httpx.get('http://127.0.0.1:8000/healthz', trust_env=False).raise_for_status()"]
ENTRYPOINT ["denan"]
CMD ["serve", "--host", "0.0.0.0"]
