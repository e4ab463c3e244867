"""An empty route."""

from fastapi import FastAPI

app = FastAPI()


@app.get("/")
async def nothing() -> None:
    return None
