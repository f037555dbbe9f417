"""Reading and filling in pages as a browser would, without starting one."""

from bs4 import BeautifulSoup


def soup(response):
    page = BeautifulSoup(response.content, "html.parser")
    for template in page.select("template"):
        template.decompose()
    return page


def words(response, selector="body"):
    return " ".join(" ".join(part.get_text(" ") for part in soup(response).select(selector)).split())


def fields(response, selector="main form[method=post]"):
    """What the form would send as it stands."""
    data = {}
    for box in soup(response).select_one(selector).select("input[name], select[name], textarea[name]"):
        if box.name == "select":
            value = (box.select_one("option[selected]") or box.select_one("option"))["value"]
        elif box.get("type") in ("checkbox", "radio") and not box.has_attr("checked"):
            continue
        else:
            value = (
                box.text.strip()
                if box.name == "textarea"
                else box.get("value", "on" if box.has_attr("checked") else "")
            )
        data.setdefault(box["name"], []).append(value)
    return {name: values if len(values) > 1 else values[0] for name, values in data.items()}


def submit(client, address, typed=None, **more):
    return client.post(address, fields(client.get(address)) | (typed or {}) | more, follow=True)


def follow(client, response, text, within="main"):
    link = next(link for link in soup(response).select(f"{within} a") if text in link.get_text())
    return client.get(link["href"])
