"""Lets staff see and settle conflicts between names."""

from collections.abc import Collection
from contextlib import nullcontext
from typing import Any

from django import forms
from django.contrib import admin
from django.contrib.admin.utils import flatten_fieldsets, quote
from django.http import HttpRequest
from django.urls import reverse
from django.utils import translation
from django.utils.html import format_html, format_html_join
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext, gettext_lazy

from ._admission import Applicant
from ._conflicts import Conflict, conflicts_of, having
from ._keys import digest
from ._oddities import oddities
from ._settings import User, id_of, login_field, user_model
from ._unchecked import unchecked

__all__ = ["PolicyAdminMixin"]

# The site's own class provides the methods that `super()` reaches.
Base: Any = object

COLUMN, OVERRIDE, REFUSED = "precis_conflicts", "precis_override", "precis_refused"
# The attribute that marks a request to the page for adding or changing a user.
CHANGE_FORM = "_precis_change_form"
MOST_NAMED = 10

LABELS = {
    Conflict.COLLISION: gettext_lazy("Same name as another"),
    Conflict.LOOK_ALIKE: gettext_lazy("Looks like another"),
    Conflict.NO_KEY: gettext_lazy("No login key"),
}


class ConflictFilter(admin.SimpleListFilter):
    title = gettext_lazy("name conflicts")
    parameter_name = "name_conflict"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, Any]]:
        return [(conflict.value, label) for conflict, label in LABELS.items()]

    def queryset(self, request: HttpRequest, queryset: Any) -> Any:
        chosen = next((each for each in Conflict if each.value == self.value()), None)
        return queryset.filter(having(chosen)) if chosen else queryset


class OverrideBox(forms.CheckboxInput):
    """A box that sends back the digest of the name whose refusal it lifts."""

    def __init__(self, name_digest: str) -> None:
        super().__init__()
        self.name_digest = name_digest

    def render(self, *args: Any, **kwargs: Any) -> SafeString:
        box = super().render(*args, **kwargs)
        return box + forms.HiddenInput().render(REFUSED, self.name_digest)


class PolicyAdminMixin(Base):  # type: ignore[misc]
    """For a site's `UserAdmin`. List it first among the bases."""

    def get_list_filter(self, request: HttpRequest) -> Any:
        return _with(super().get_list_filter(request), ConflictFilter)

    def get_list_display(self, request: HttpRequest) -> Any:
        return _with(super().get_list_display(request), COLUMN)

    def get_changelist_instance(self, request: HttpRequest) -> Any:
        changelist = super().get_changelist_instance(request)
        # This fills the query's cache, so the page is drawn from the same objects.
        self._describe(request, list(changelist.result_list))
        return changelist

    def get_object(self, request: HttpRequest, *args: Any, **kwargs: Any) -> User | None:
        user = super().get_object(request, *args, **kwargs)
        self._describe(request, [user] if user else [])
        return user

    @admin.display(description=gettext_lazy("name conflicts"))
    def precis_conflicts(self, user: User) -> str | None:
        return getattr(user, "_precis_conflicts", None) or None

    def _links(self, request: HttpRequest, user_ids: Collection[Any]) -> dict[Any, SafeString]:
        """A link to each of those accounts that this member of staff may see."""
        options, links = self.model._meta, {}
        view = f"{self.admin_site.name}:{options.app_label}_{options.model_name}_change"
        visible = self.get_queryset(request).filter(
            **{f"{user_model()._meta.pk.name}__in": user_ids}
        )
        for user in visible if self.has_view_or_change_permission(request) else []:
            # The id tells apart the names that look the same, and gives a blank name some text.
            parts = reverse(view, args=[quote(user.pk)]), user.get_username(), user.pk
            links[id_of(user)] = format_html('<a href="{}"><bdi>{}</bdi> #{}</a>', *parts)
        return links

    def _listed(self, label: Any, user_ids: set[Any], links: dict[Any, SafeString]) -> SafeString:
        items: list[Any] = [links[each] for each in _first(user_ids) if each in links]
        if unnamed := len(user_ids) - len(items):
            items.append(gettext("accounts not shown: %(count)s") % {"count": unnamed})
        listed = format_html_join(", ", "{}", ([item] for item in items))
        return format_html("{}: {}" if items else "{}", label, listed)

    def _describe(self, request: HttpRequest, users: list[User]) -> None:
        """Give each user the text of its conflicts, in a fixed number of queries."""
        if not users:
            return
        found = conflicts_of([id_of(user) for user in users], users[0]._state.db)
        groups = [group for conflicts in found.values() for group in conflicts.values()]
        links = self._links(request, {each for group in groups for each in _first(group)})
        for user in users:
            conflicts = found[id_of(user)].items()
            lines = [[self._listed(LABELS[kind], group, links)] for kind, group in conflicts]
            if lines and (odd := oddities(str(user.get_username() or ""))):
                words = format_html_join(", ", "<bdi>{}</bdi>", ([each] for each in odd))
                lines.insert(0, [format_html("<b>{}: {}</b>", gettext("This name has"), words)])
            user._precis_conflicts = format_html_join(mark_safe("<br>"), "{}", lines)

    def get_readonly_fields(self, request: HttpRequest, obj: User = None) -> Any:
        stock = super().get_readonly_fields(request, obj)
        return _with(stock, COLUMN) if self.precis_conflicts(obj) else stock

    def get_fieldsets(self, request: HttpRequest, obj: User = None) -> Any:
        """Add our fields to the name's fieldset, since a site may pick fieldsets by index."""
        stock, field = super().get_fieldsets(request, obj), login_field().name
        present, readonly = flatten_fieldsets(stock), self.get_readonly_fields(request, obj)
        ours = [COLUMN] if COLUMN in readonly and COLUMN not in present else []
        is_editable = field not in readonly and (
            not obj or self.has_change_permission(request, obj)
        )
        # Other views use this form too, and the box would lift nothing in them.
        may_be_refused = is_editable and request.method == "POST" and hasattr(request, CHANGE_FORM)
        ours += [OVERRIDE] if may_be_refused and _may_override(request) else []
        fieldsets = list(stock)
        for index, (title, options) in enumerate(stock):
            if field in flatten_fieldsets([(title, options)]):
                fieldsets[index] = title, {**options, "fields": _with(options["fields"], *ours)}
        return type(stock)(fieldsets)

    def get_form(self, request: HttpRequest, obj: User = None, **kwargs: Any) -> Any:
        if "fields" not in kwargs:
            kwargs["fields"] = flatten_fieldsets(self.get_fieldsets(request, obj))
        fields = kwargs["fields"]
        # With None, the admin only wants to learn the model's fields.
        if fields is None:
            return super().get_form(request, obj, **kwargs)
        kwargs["fields"] = [each for each in fields if each != OVERRIDE]
        stock, name_obstacles = super().get_form(request, obj, **kwargs), self._name_obstacles

        def full_clean(form: Any) -> None:
            stock.full_clean(form)
            name_obstacles(request, form)
            if OVERRIDE in form.fields:
                _offer_the_override(request, form)

        members: dict[str, Any] = {"full_clean": full_clean}
        if OVERRIDE in fields:
            members[OVERRIDE] = forms.BooleanField(
                required=False,
                label=gettext_lazy("Save this name even if it is refused"),
                widget=forms.HiddenInput,
            )
        return type(stock)(stock.__name__, (stock,), members)

    def _name_obstacles(self, request: HttpRequest, form: Any) -> None:
        """Add the accounts that stand in the way to the errors of a refused name."""
        field = login_field().name
        is_refused = field in form.errors and field in form.fields
        if is_refused and (user_ids := Applicant(form.instance).obstacles(_asked_for(form))):
            links = self._links(request, _first(user_ids))
            label = gettext("Accounts in the way of this name")
            form.add_error(field, self._listed(label, user_ids, links))

    def changeform_view(self, request: HttpRequest, *args: Any, **kwargs: Any) -> Any:
        setattr(request, CHANGE_FORM, True)
        with unchecked() if _is_overriding(request) else nullcontext():
            return super().changeform_view(request, *args, **kwargs)

    def construct_change_message(
        self, request: HttpRequest, form: Any, formsets: Any, add: bool = False
    ) -> Any:
        message = super().construct_change_message(request, form, formsets, add)
        # Django lists the changed fields only for an account that existed.
        if add and _is_overriding(request) and isinstance(message, list):
            with translation.override(None):
                message.append({"changed": {"fields": [str(form.fields[OVERRIDE].label)]}})
        return message


def _asked_for(form: Any) -> str:
    return str(user_model().normalize_username(str(form[login_field().name].data or "").strip()))


def _posted_name_digest(request: HttpRequest) -> str:
    return digest(request.POST.get(login_field().name, ""))


def _is_overriding(request: HttpRequest) -> bool:
    """Whether a superuser has ticked the box, and has kept the name whose refusal they saw."""
    is_ticked = forms.CheckboxInput().value_from_datadict(request.POST, request.FILES, OVERRIDE)
    has_seen_it = request.POST.get(REFUSED) == _posted_name_digest(request)
    return bool(is_ticked) and has_seen_it and _may_override(request)


def _offer_the_override(request: HttpRequest, form: Any) -> None:
    """Show the box beside a refusal of ours, and keep it if it is ticked."""
    box, name = form.fields[OVERRIDE], _asked_for(form)
    if not _is_overriding(request):
        # A tick that was meant for another name is void.
        form.data = form.data.copy()
        form.data.pop(OVERRIDE, None)
        applicant = Applicant(form.instance)
        if not name or login_field().name not in form.errors or not applicant.refusal(name):
            return
        if applicant.obstacles(name):
            form[OVERRIDE].help_text = gettext(
                "This is for a real person whose name only looks like another’s. "
                "If it is another spelling of that name, its owner can no longer log in by it."
            )
    box.widget = OverrideBox(_posted_name_digest(request))


def _with(items: Any, *more: Any) -> Any:
    """Append to a list or a tuple. It keeps its type, so a site's method can use `+` on it."""
    joined = [*items, *(each for each in more if each not in items)]
    return tuple(joined) if isinstance(items, tuple) else joined


def _may_override(request: HttpRequest) -> bool:
    return bool(getattr(request.user, "is_superuser", False))


def _first(user_ids: set[Any]) -> list[Any]:
    return sorted(user_ids)[:MOST_NAMED]
