"""What the report says of runs that were skipped by forecast, and of their audit."""

from __future__ import annotations

from typing import NamedTuple

from .study import Audit, Study
from .text import count_of


class AuditResult(NamedTuple):
    """The audit is a sample of all the skipped runs, so its result bears on every exhibit."""

    runs: int
    finished: list[Audit]
    failed: int  # Crashed, say, so neither finished nor reached the cutoff.

    def __str__(self) -> str:
        if not self.runs:
            return "No skipped run has been audited."
        sample = f"{count_of(self.runs, 'run')} that the forecast called hopeless"
        if self.finished:
            return f"THE AUDIT FAILED: {len(self.finished):,} finished, of {sample}."
        return (f"The audit ran {sample}, and none finished"
                + (f"; {self.failed:,} failed before the cutoff." if self.failed else "."))


def audit_result(study: Study) -> AuditResult:
    audits = [audit for audit in study.audits if not audit.outdated]
    return AuditResult(len(audits), [audit for audit in audits if audit.status == "optimal"],
                       sum(audit.status not in ("optimal", "timeout") for audit in audits))


def statement(skipped: int, audit: AuditResult) -> str:
    text = (f"Skipped by forecast and counted as timeouts: {count_of(skipped, 'run')}."
            if skipped else "No run was skipped by forecast.")
    return f"{text} {audit}" if skipped or audit.runs else text
