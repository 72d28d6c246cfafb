"""Runs long work in worker processes, so that it shows progress, can be stopped and cannot freeze the server."""

from dsf_core.jobs.call import Call
from dsf_core.jobs.job import JobError, Ticket
from dsf_core.jobs.service import JobService, shared_service
from dsf_core.jobs.settings import JobLimits, solver_time_limit

__all__ = ["Call", "JobError", "JobLimits", "JobService", "Ticket", "shared_service", "solver_time_limit"]
