"""A site that an earlier release filled upgrades, and can then remove the app."""

import pytest


@pytest.mark.parametrize("release", ["v1_1_0", "v1_2_0"])
def test_everyone_logs_in_throughout(project, release):
    def warns():
        return "precis_rs.W015" in project.run("python manage.py check --database default 2>&1")

    project.adopt()
    project.run("for app in auth sessions 'precis_rs 0001'; do python manage.py migrate $app; done")
    project.run(f"python manage.py shell -c 'import stored; stored.load(\"{release}\")'")
    for command in ["migrate", "precis_sync"]:
        project.call("stored.log_in")
        assert warns()
        project.run(f"python manage.py {command}")
    assert not warns()
    project.call("stored.log_in_by_the_newest_spellings")
    project.remove()
    project.call("stored.log_in_exactly")
