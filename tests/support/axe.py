from axe_playwright_python.sync_playwright import Axe


def serious_faults(app, within=None):
    violations = Axe().run(app.page, context=within).response["violations"]
    return [
        (fault["id"], node["html"][:200])
        for fault in violations
        if fault["impact"] in ("serious", "critical")
        for node in fault["nodes"][:3]
    ]
