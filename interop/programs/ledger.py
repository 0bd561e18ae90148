import json

from opentelemetry.exporter.otlp.proto.http.log_exporter import OTLPLogExporter
from opentelemetry.exporter.otlp.proto.http.trace_exporter import OTLPSpanExporter
from opentelemetry.logs import SeverityNumber
from opentelemetry.sdk.logs import LoggerProvider
from opentelemetry.sdk.logs.export import BatchLogRecordProcessor
from opentelemetry.sdk.resources import Resource
from opentelemetry.sdk.trace import TracerProvider
from opentelemetry.sdk.trace.export import BatchSpanProcessor

resource = Resource.create({"service.name": "ledger", "service.version": "2.0", "deployment.environment.name": "prod"})
traces, logs = TracerProvider(resource=resource), LoggerProvider(resource=resource)
traces.add_span_processor(BatchSpanProcessor(OTLPSpanExporter()))
logs.add_log_record_processor(BatchLogRecordProcessor(OTLPLogExporter()))
tracer, logger = traces.get_tracer("books"), logs.get_logger("books")


def read_balance():
    return json.loads("not a balance")


def reconcile():
    try:
        read_balance()
    except ValueError as cause:
        raise RuntimeError("the books do not balance") from cause


tracer.start_span("healthy").end()
try:
    with tracer.start_as_current_span("close the day"):
        attributes = {"rows": 7, "ratio": 0.5, "ok": False, "list": ["a", "b"]}
        logger.emit(severity_number=SeverityNumber.WARN, body="größe ✓ is low", attributes=attributes)
        reconcile()
except RuntimeError:
    pass
logs.shutdown()
traces.shutdown()
