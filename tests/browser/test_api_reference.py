def test_the_reference_draws_itself_from_this_server_alone(open_page, live_server):
    page, fetched = open_page(), []
    page.on("request", lambda request: fetched.append(request.url))
    page.goto("/api/v1/docs")
    page.get_by_text("/api/v1/calculate").click()
    page.get_by_text("Nothing is stored").wait_for()
    assert [url for url in fetched if not url.startswith((live_server.url, "data:"))] == []
