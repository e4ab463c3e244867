from service.notify.digest.composing import compose
from service.notify.digest.formats import WRITERS


def text(found, language="en"):
    return WRITERS["text"].write(compose(found, language))
