"""A term's meaning, by pointer, finger and keyboard, and the way to the Glossary in the app."""

from playwright.sync_api import expect

from tests.browser.driving import open_app
from tests.browser.watch import watched_page


def test_a_term_explains_itself_and_leads_to_the_glossary(browser, server):
    with watched_page(browser, server, has_touch=True) as page:
        open_app(page, "/playground")
        page.evaluate("window.isSameVisit = true")
        names = page.locator("[data-term]").evaluate_all("all => all.map(t => t.dataset.term)")
        assert len(names) == len({*names}) > 4
        term, meaning = page.locator("[data-term=offer]"), page.locator(".sq-meaning")
        for show in (term.tap, term.hover, term.focus):
            show()
            expect(meaning).to_contain_text("A check’s sum, less the bounds")
            page.locator(".sq-counter").click()
            expect(meaning).to_have_count(0)

        term.press("Enter")
        expect(meaning.get_by_role("link")).to_be_focused()
        page.keyboard.press("Escape")
        expect(term).to_be_focused()
        expect(meaning).to_have_count(0)

        term.press("Enter")
        page.keyboard.press("Enter")
        expect(page.locator(".sq-glossary [aria-current] dt")).to_have_text("offer")
        expect(page.locator(".sq-glossary [aria-current]")).to_be_in_viewport()
        page.go_back()
        expect(page.locator(".sq-playground")).to_be_visible()
        assert page.evaluate("window.isSameVisit")
