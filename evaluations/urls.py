from django.urls import path, register_converter
from django.urls.converters import IntConverter, StringConverter

from .views import (
    all_markets,
    checking,
    compare,
    device_documents,
    device_list,
    devices,
    documents,
    downloads,
    editor,
    elsewhere,
    filing,
    impact,
    importing,
    mapping,
    permissive,
    pictures,
    queries,
    quick_check,
    reviews,
    sources,
    trail,
    validation,
    verify,
)


class KeyConverter(IntConverter):
    """No longer than a database key can be."""

    regex = "[0-9]{1,18}"


class HashConverter(StringConverter):
    regex = "[0-9a-f]{64}"


register_converter(KeyConverter, "key")
register_converter(HashConverter, "hash")

urlpatterns = [
    path("", device_list.home, name="home"),
    path("devices/", device_list.device_list, name="devices"),
    path("devices/sample/", device_list.add_sample, name="add_sample"),
    path("devices/new/", editor.new, name="new_device"),
    path("devices/new/evaluate/", editor.evaluate, name="evaluate_new"),
    path("devices/compare/", compare.compare, name="compare"),
    path("devices/import/", importing.import_table, name="import_new"),
    path("devices/template.<suffix>", downloads.template, name="template"),
    path("devices/<key:pk>/", editor.edit, name="device"),
    path("devices/<key:pk>/evaluate/", editor.evaluate, name="evaluate"),
    path("devices/<key:pk>/submit/", devices.submit_all, name="submit_ready"),
    path("devices/<key:pk>/review/", all_markets.page, name="together"),
    path("devices/<key:pk>/review/decide/", all_markets.decide, name="decide_together"),
    path("devices/<key:pk>/review/reports.zip", all_markets.archive, name="reports_zip"),
    path("devices/<key:pk>/filing.zip", filing.whole, name="filing"),
    path("devices/<key:pk>/draft-filing.zip", filing.whole, {"is_draft": True}, name="draft_filing"),
    path("devices/<key:pk>/results/", devices.results, name="results"),
    path("devices/<key:pk>/reports/", devices.reports, name="reports"),
    path("devices/<key:pk>/history/", devices.history, name="history"),
    path("devices/<key:pk>/sources/", sources.all_sources, name="sources"),
    path("devices/<key:pk>/source/", sources.source, name="source"),
    path("devices/<key:pk>/documents/", device_documents.documents, name="documents"),
    path("devices/<key:pk>/documents/<hash:sha256>/", device_documents.download, name="document"),
    path("devices/<key:pk>/documents/<hash:sha256>/kind/", device_documents.change_kind, name="document_kind"),
    path("devices/<key:pk>/documents/<hash:sha256>/remove/", device_documents.remove, name="remove_document"),
    path("devices/<key:pk>/pictures/", pictures.add, name="add_pictures"),
    path("devices/<key:pk>/pictures/<hash:sha256>/", pictures.change, name="change_picture"),
    path("devices/<key:pk>/pictures/<hash:sha256>.jpg", pictures.of_device, name="picture"),
    path("devices/<key:pk>/duplicate/", devices.duplicate, name="duplicate"),
    path("devices/<key:pk>/permissive-change/", permissive.describe, name="describe_change"),
    path("devices/<key:pk>/archive/", devices.archive, name="archive"),
    path("devices/<key:pk>/elsewhere/", elsewhere.mark, name="mark_elsewhere"),
    path("devices/<key:pk>/elsewhere/<hash:sha256>/", elsewhere.correct, name="correct_elsewhere"),
    path("devices/<key:pk>/elsewhere/<hash:sha256>/check/", elsewhere.check_again, name="check_elsewhere"),
    path("devices/<key:pk>/import/", importing.import_table, name="import_into"),
    path("devices/<key:pk>/declaration.docx", downloads.declaration_form, name="declaration_form"),
    path("devices/<key:pk>/<slug:market>/channels.<suffix>", downloads.export, name="export"),
    path("devices/<key:pk>/<slug:market>/draft.pdf", downloads.draft, name="draft"),
    path("devices/<key:pk>/<slug:market>/draft.docx", downloads.draft, {"in_word": True}, name="draft_word"),
    path("devices/<key:pk>/<slug:market>/progress/", downloads.progress, name="progress"),
    path("devices/<key:pk>/<slug:market>/submit/", devices.submit, name="submit"),
    path("documents/", documents.upload, name="upload"),
    path("documents/<hash:sha256>/mapping/", mapping.mapping_preview, name="mapping_preview"),
    path("mappings/forget/", mapping.forget_mapping, name="forget_mapping"),
    path("documents/<hash:sha256>/pages/<key:page>.jpg", documents.page_picture, name="page_picture"),
    path("documents/<hash:sha256>/place/", documents.place, name="document_place"),
    path("reviews/", reviews.queue, name="queue"),
    path("reports/<key:pk>/", reviews.report_page, name="report"),
    path("reports/<key:pk>/report.pdf", downloads.report, name="report_pdf"),
    path("reports/<key:pk>/report.docx", downloads.report, {"in_word": True}, name="report_word"),
    path("reports/<key:pk>/pictures/<hash:sha256>.jpg", pictures.of_report, name="report_picture"),
    path("reports/<key:pk>/papers/<slug:key>.pdf", filing.paper, name="report_paper"),
    path("reports/<key:pk>/decide/", reviews.decide, name="decide"),
    path("reports/<key:pk>/withdraw/", reviews.withdraw, name="withdraw"),
    path("reports/<key:pk>/withdraw-issued/", reviews.withdraw_issued, name="withdraw_issued"),
    path("reports/<key:pk>/permissive-change/", permissive.start, name="start_change"),
    path("reports/<key:pk>/queries/", queries.record, name="record_query"),
    path("reports/<key:pk>/queries/<key:query>/", queries.reply, name="record_reply"),
    path("reports/<key:pk>/queries/<hash:sha256>/", queries.download, name="query_document"),
    path("reports/<key:pk>/revision/", impact.start, name="start_revision"),
    path("what-would-change/", impact.page, name="what_would_change"),
    path("verify/", verify.verify, name="verify"),
    path("audit-trail/", trail.audit_trail, name="audit_trail"),
    path("check/", checking.check_exhibit, name="check_exhibit"),
    path("quick-check/", quick_check.quick_check, name="quick_check"),
    path("validation/", validation.page, name="validation"),
    path("validation/validation.pdf", validation.pdf, name="validation_pdf"),
]
