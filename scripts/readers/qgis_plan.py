"""Draws the trees of a GeoPackage over a GeoTIFF, as the manual styles them, into FILE.qgis.png."""

import sys

from qgis import core
from qgis.PyQt.QtCore import QSize
from qgis.PyQt.QtGui import QColor


def crowns(species: str, hue: int) -> core.QgsRendererCategory:
    symbol = core.QgsMarkerSymbol.createSimple({"outline_style": "no"})
    symbol.setColor(QColor.fromHsv(hue, 200, 170))
    symbol.setSizeUnit(core.QgsUnitTypes.RenderMetersInMapUnits)
    symbol.setDataDefinedSize(core.QgsProperty.fromExpression("2 * radius"))
    return core.QgsRendererCategory(species, symbol, species)


def draw(points: str, raster: str) -> None:
    trees, ground = core.QgsVectorLayer(points), core.QgsRasterLayer(raster)
    assert trees.featureCount() > 0 and trees.crs() == ground.crs(), "no trees, or another system"
    assert ground.extent().contains(trees.extent()), "trees off the terrain"
    names = sorted(trees.uniqueValues(trees.fields().indexOf("species")))
    styles = [crowns(name, 360 * i // len(names)) for i, name in enumerate(names)]
    trees.setRenderer(core.QgsCategorizedSymbolRenderer("species", styles))
    view = core.QgsMapSettings()
    view.setLayers([trees, ground])
    view.setDestinationCrs(ground.crs())
    view.setExtent(ground.extent())
    view.setOutputSize(QSize(1200, 1200))
    job = core.QgsMapRendererSequentialJob(view)
    job.start()
    job.waitForFinished()
    assert job.renderedImage().save(points + ".qgis.png")


application = core.QgsApplication([], False)
application.initQgis()
draw(*sys.argv[1:])
