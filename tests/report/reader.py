"""A report in a browser, as its reader sees and handles it."""


class Reader:
    def __init__(self, browser, path, width):
        self.path = path
        self.complaints = []  # console messages, script errors, and requests for anything else
        self.page = browser.new_page(viewport={"width": width, "height": 900}, offline=True)
        self.page.set_default_timeout(120_000)
        self.page.on("console", lambda message: self._note(message))
        self.page.on("pageerror", lambda error: self.complaints.append(error.stack))
        self.page.on("request", lambda request: self._check(request.url))
        self.page.goto(path.as_uri())
        while self.count("[aria-busy]") and not self.complaints:
            self.page.wait_for_timeout(50)
        assert self.complaints == []

    def _note(self, message):
        if message.type in ("error", "warning"):
            self.complaints.append(message.text)

    def _check(self, url):
        if url != self.path.as_uri() and not url.startswith(("blob:", "data:")):
            self.complaints.append(url)

    def count(self, selector):
        return self.page.locator(selector).count()

    def text(self, selector):
        return " ".join(self.page.text_content(selector).split())

    def title(self, chart):
        return self.text(f"figure:has(#{chart}) .title")

    def table(self, name):
        script = "rows => rows.map(row => [...row.cells].map(cell => cell.textContent.trim()))"
        return self.page.eval_on_selector_all(f"#{name} tbody tr", script)

    def traces(self, chart):
        return self.page.eval_on_selector(f"#{chart}", "plot => plot.data")

    def trace(self, chart, name):
        return next(each for each in self.traces(chart) if each.get("name") == name)

    def hovers(self, chart, name):
        """What the pointer shows along a line, by year."""
        trace = self.trace(chart, name)
        return dict(zip(trace["x"], trace["text"], strict=True))

    def slide(self, slider, year):
        self.page.fill(f"#{slider}", str(year))

    def click_on_map(self, region):
        shapes = self.page.locator("#map .trace.choropleth").first.locator("path")
        shape = shapes.nth(self.traces("map")[0]["locations"].index(region))
        shape.scroll_into_view_if_needed()
        box = shape.bounding_box()
        self.page.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)

    def save(self, chart, file_format):
        with self.page.expect_download() as download:
            self.page.click(f"figure:has(#{chart}) [data-save={file_format}]")
        return download.value.path().read_bytes()
