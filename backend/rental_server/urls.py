"""Every route of the site."""

from django.urls import include, path, re_path
from django.views.decorators.csrf import csrf_exempt
from drf_spectacular.views import SpectacularJSONAPIView
from rest_framework.routers import SimpleRouter

from rental_server.accounts.views import (
    AccountRoutes,
    ResetRoutes,
    SessionRoutes,
    TokenRoutes,
    sign_in,
)
from rental_server.api.errors import no_route
from rental_server.api.typed import ID_PATTERN
from rental_server.grammars.snapshots import REF_PATTERN
from rental_server.grammars.views import (
    comparing,
    drafts,
    families,
    files,
    grammars,
    live,
    search,
    tables,
    trees,
    updating,
)
from rental_server.grammars.views.standard import MappingRoutes
from rental_server.jobs.views import JobRoutes
from rental_server.operations import health
from rental_server.operations.views import StatusRoutes
from rental_server.regression.views.runs import RunRoutes
from rental_server.regression.views.suites import SuiteRoutes
from rental_server.reviews import views as reviews
from rental_server.teams import views as teams
from rental_server.web.views import front_end

GRAMMAR = f"grammars/(?P<grammar>{ID_PATTERN})"
AT = f"{GRAMMAR}/at/(?P<ref>{REF_PATTERN})"
REVIEW = f"{GRAMMAR}/reviews/(?P<review>{ID_PATTERN})"

router = SimpleRouter()
router.register("jobs", JobRoutes, "jobs")
router.register("imports", files.ImportRoutes, "imports")
router.register("notation", trees.NotationRoutes, "notation")
router.register("grammars", grammars.GrammarListRoutes, "grammars")
router.register(f"{GRAMMAR}/revisions", grammars.RevisionRoutes, "revisions")
router.register(f"{GRAMMAR}/drafts", grammars.DraftListRoutes, "drafts")
router.register(f"{GRAMMAR}/suites", SuiteRoutes, "suites")
router.register(f"{GRAMMAR}/runs", RunRoutes, "runs")
router.register("account", ResetRoutes, "account")
router.register("tokens", TokenRoutes, "tokens")
router.register("join", teams.JoinRoutes, "join")
router.register("notifications", teams.NotificationRoutes, "notifications")
router.register("inbox", reviews.InboxRoutes, "inbox")
router.register(f"{GRAMMAR}/imports", files.ImportIntoRoutes, "imports_into")
router.register(f"{GRAMMAR}/members", teams.MemberRoutes, "members")
router.register(f"{GRAMMAR}/invitations", teams.InvitationRoutes, "invitations")
router.register(f"{GRAMMAR}/activity", teams.ActivityRoutes, "activity")
router.register(f"{GRAMMAR}/reviews", reviews.ReviewRoutes, "reviews")
router.register(f"{REVIEW}/threads", reviews.ThreadRoutes, "threads")
router.register(f"{AT}/compare", comparing.ComparisonRoutes, "compare")
router.register(f"{AT}/compare/suites", reviews.SuiteComparisonRoutes, "compare_suites")
router.register(AT, reviews.SubmittingRoutes, "submitting")
router.register(AT, updating.UpdatingRoutes, "updating")
router.register(AT, drafts.DraftRoutes, "draft")
router.register(AT, files.FileRoutes, "files")
router.register(AT, live.LiveRoutes, "live")
router.register(AT, search.SearchRoutes, "search")
router.register(f"{AT}/changes", drafts.ChangeRoutes, "changes")
router.register(f"{AT}/edits", drafts.EditRoutes, "edits")
router.register(f"{AT}/families", families.FamilyRoutes, "families")
router.register(f"{AT}/trees", trees.TreeRoutes, "trees")
router.register(f"{AT}/templates", tables.TemplateRoutes, "templates")
router.register(f"{AT}/entries", tables.EntryRoutes, "entries")
router.register(f"{AT}/defaults", tables.DefaultRoutes, "defaults")
router.register(f"{AT}/forms", tables.FormRoutes, "forms")

api = [
    path(
        "session/",
        SessionRoutes.as_view(
            {"get": "retrieve", "post": "create", "delete": "destroy"}, basename="session"
        ),
    ),
    re_path(f"^{AT}/$", grammars.OverviewRoutes.as_view({"get": "retrieve"}, basename="overview")),
    re_path(
        f"^{AT}/settings/$",
        tables.SettingsRoutes.as_view({"get": "retrieve", "put": "update"}, basename="settings"),
    ),
    re_path(
        f"^{AT}/mapping/$",
        MappingRoutes.as_view({"get": "retrieve", "put": "update"}, basename="mapping"),
    ),
    path("account/", AccountRoutes.as_view({"patch": "partial_update"}, basename="account")),
    path("status/", StatusRoutes.as_view({"get": "retrieve"}, basename="status")),
    *router.urls,
]

urlpatterns = [
    path("api/v1/", include(api)),
    path("api/schema/", SpectacularJSONAPIView.as_view()),
    re_path("^api/", csrf_exempt(no_route)),
    path("health/live", health.live),
    path("health/ready", health.ready),
    path("sign-in/<token>/", sign_in),
    re_path("^(?P<path>.*)$", front_end),
]
