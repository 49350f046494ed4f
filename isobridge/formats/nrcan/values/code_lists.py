"""The codes of the specifications' appendices. The French is ours."""

from .coded import AccuracyClass, Codes, Compound, terms

_PROVINCES = """
    AB | Alberta | Alberta
    BC | British Columbia | Colombie-Britannique
    FR | France | France
    GL | Greenland | Groenland
    MB | Manitoba | Manitoba
    NB | New Brunswick | Nouveau-Brunswick
    NF | Newfoundland | Terre-Neuve
    NS | Nova Scotia | Nouvelle-Écosse
    NT | Northwest Territories | Territoires du Nord-Ouest
    NU | Nunavut | Nunavut
    ON | Ontario | Ontario
    PE | Prince Edward Island | Île-du-Prince-Édouard
    {quebec} | Quebec | Québec
    SK | Saskatchewan | Saskatchewan
    US | United States | États-Unis
    YT | Yukon Territory | Territoire du Yukon
"""
PROVINCES = Codes(terms(_PROVINCES.format(quebec="PQ")), {"QC": "PQ"})
NTDB_PROVINCES = Codes(terms(_PROVINCES.format(quebec="QC")), {"PQ": "QC"})

ONE_OR_ZERO = Codes(terms("0 | No | Non \n 1 | Yes | Oui"))
YES_OR_NO = Codes(terms("O | Yes | Oui \n N | No | Non"))
SYSTEMS = Codes(
    terms("""
    GEO | Geographic (Longitude/Latitude) | Géographique (longitude/latitude)
    UTM | UTM Projection | Projection UTM
""")
)
DATUMS = Codes(
    terms("""
    NAD83 | North American Datum of 1983 | Système de référence nord-américain de 1983
    NAD27 | North American Datum of 1927 | Système de référence nord-américain de 1927
""")
)
PORTIONS = Codes(
    terms("""
    C | Full sheet | Feuillet complet | Full
    E | East half | Moitié est | East
    W | West half | Moitié ouest | West
""")
)
STYLES = Codes(
    terms("""
    P | Polychrome map | Carte polychrome | Polychrome
    M | Monochrome map | Carte monochrome | Monochrome
    V | Provisional map | Carte provisoire | Provisional
    A | Photomap | Photocarte
    L | Planimetric map | Carte planimétrique | Planimetric
""")
)
PLANIMETRIC_CLASSES = AccuracyClass("ABCDE", ("25", "50", "75", ">100"), ("75", "250", "375", ">500"))
ALTIMETRIC_CLASSES = AccuracyClass("01234", ("5", "10", "20", ">20"), ("25", "50", "100", ">100"))

_UNITS = "M | Metre | Mètre | Meter \n P | Foot | Pied"
CONTOUR_UNITS = Codes(terms(_UNITS))
NTDB_CONTOUR_UNITS = Codes(terms(_UNITS + "\n X | Not applicable | Sans objet | Non applicable"))
NTDB_INTERVALS = (5, 10, 20, 25, 40, 50, 60, 100, 200, 500)

LIMITS = Codes(terms("N | Normal | Normales \n S | Special | Spéciales"))
EDGES = Codes(
    terms("""
    O | Yes | Oui
    N | No | Non
    I | Imperfect | Imparfaite
    X | Not required | Non requise
    C | Complete | Complète
""")
    | terms("\n".join(f"{n} | {n * 10}-{n * 10 + 9} % | {n * 10}-{n * 10 + 9} %" for n in range(10)))
)
QUALIFIERS = Codes(
    terms("""
    C | Calculated | Calculée
    E | Estimated | Estimée
    I | Unknown / Non-applicable | Inconnue / sans objet
""")
)
IMPACTS = Codes(terms("S | Systematic | Systématique \n P | Sporadic | Sporadique"))
THEMES = Codes(
    terms("""
    AD | Designated Area | Aires désignées
    CH | Roads | Chemins
    CO | Manmade Features | Constructions
    FO | Relief and Landform | Relief et formes du terrain
    GE | General | Général
    HD | Hydrography | Hydrographie
    HP | Hypsography | Hypsographie
    LA | Administrative Boundaries | Limites administratives
    RE | Power network | Réseau d'énergie
    RF | Rail network | Réseau ferroviaire
    RR | Road network | Réseau routier
    SS | Water saturated soils | Sols saturés d'eau
    TO | Toponymy | Toponymie
    VE | Vegetation | Végétation
""")
)

_SOURCES = terms("""
    BDN | Digital database | Base de données numériques
    BNDT | National topographic database | Base nationale de données topographiques
    CARTE | Paper map | Carte papier
    CT | Field completion | Complètement sur le terrain
    MNE | Digital elevation model | Modèle numérique d'élévation
    DNEC | Canadian digital elevation data | Données numériques d'élévation du Canada
    GPS | Global positioning system | Système de positionnement global
    REPRO | Reprographic material | Matériel reprographique
    ORTIM | Ortho-image | Ortho-image
    ORTPH | Ortho-photo | Orthophoto
    PHA | Aerial photography | Photographie aérienne
    SAT | Satellite image | Image satellitaire
""")
SOURCE_TYPES = Compound(
    _SOURCES
    | terms("""
    BDN+CARTE | Digital database and paper map | Base de données numériques et carte papier
    BDN+CT+GPS | Digital database with GPS and field completion | Base de données avec GPS et complètement
    BDN+ORTIM | Digital database with ortho-image | Base de données numériques avec ortho-image
    BNDT+ORTIM | National topographic database with ortho-image | BNDT avec ortho-image
    CT+GPS | Field completion with GPS | Complètement sur le terrain avec GPS
    CT+GPS+ORTIM | Ortho-image with GPS and field completion | Ortho-image avec GPS et complètement
    CT+GPS+ORTPH | Ortho-photo with GPS and field completion | Orthophoto avec GPS et complètement
    CT+ORTIM | Ortho-image with field completion | Ortho-image avec complètement sur le terrain
    CT+ORTPH | Ortho-photo with field completion | Orthophoto avec complètement sur le terrain
    CT+PHA | Aerial photography with field completion | Photographie aérienne avec complètement
"""),
    _SOURCES,
)
ACTIONS = Compound(
    terms("""
    ACQ.COMP.MAN | Complete acquisition of entities by manual digitizing | Acquisition complète, à la main
    ACQ.COMP.SCAN | Complete acquisition of entities by scanning | Acquisition complète par balayage
    ACQ.COMP.STER | Complete acquisition of entities by stereodigitization | Acquisition complète en stéréo
    ACQ.COMP.MONO | Complete acquisition of entities by monoscopy | Acquisition complète par monoscopie
    ACQ.RR | Acquisition of road network | Acquisition du réseau routier
    ACQ.TO | Acquisition of toponymy | Acquisition de la toponymie
    CONF.PART | Partial confirmation of contents | Confirmation partielle du contenu
    REH.COMP | Complete planimetric enhancement of all entities | Rehaussement planimétrique complet
    REHP.COMP | Partial planimetric enhancement of all entities | Rehaussement planimétrique partiel
    REV.COMP | Complete updating of entities | Mise à jour complète des entités
    REV.DCHG | Complete updating for Change detection | Mise à jour complète par détection de changements
    REV.HP | Updating of hypsography | Mise à jour de l'hypsographie
    REV.PART.ANA | Partial analog updating | Mise à jour analogique partielle
    REV.PART.TP7 | Partial updating from Topolan7 data | Mise à jour partielle à partir de données Topolan7
    REV.RR | Updating of road network | Mise à jour du réseau routier
"""),
    {
        **THEMES.terms,
        **terms("""
    ACQ | Acquisition of entities | Acquisition d'entités
    CONF | Confirmation of contents | Confirmation du contenu
    GEN | Generalization of entities | Généralisation d'entités
    REH | Complete planimetric enhancement | Rehaussement planimétrique complet
    REHP | Partial planimetric enhancement | Rehaussement planimétrique partiel
    REV | Updating of entities | Mise à jour d'entités
    COMP | All polygon entities | Toutes les entités du polygone
    PART | Part of the polygon entities | Une partie des entités du polygone
    ANA | Analog | Analogique
    DCHG | Change detection | Détection de changements
    MAN | Manual digitization | Numérisation manuelle
    MONO | Monoscopy digitization | Numérisation monoscopique
    SCAN | Scanning | Balayage
    STER | Stereodigitization | Stéréonumérisation
    TP7 | Topolan7 data | Données Topolan7
"""),
    },
)
