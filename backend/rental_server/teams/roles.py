from enum import StrEnum


class Role(StrEnum):
    """Each role may do all that those before it may."""

    VIEWER = "viewer"
    AUTHOR = "author"
    REVIEWER = "reviewer"
    OWNER = "owner"

    @property
    def and_above(self) -> list["Role"]:
        roles = list(Role)
        return roles[roles.index(self) :]

    def covers(self, needed: "Role") -> bool:
        return self in needed.and_above
