"""HNAP's controlled values, as iso19139.ca.HNAP 4.2 lists them. Their spelling is kept to the letter."""

from __future__ import annotations

from typing import NamedTuple

from .....crosswalk.wording import licences


class Label(NamedTuple):
    english: str
    french: str

    def in_language(self, language: str) -> str:
        return self.french if language == "fra" else self.english


def _labels(text: str) -> list[Label]:
    """From `English = French|…`. A label that is the same in both is given once."""
    pairs = (entry.partition(" = ") for entry in text.split("|"))
    return [Label(english, french or english) for english, _, french in pairs]


STANDARD = Label(
    "North American Profile of ISO 19115:2003 - Geographic information - Metadata",
    "Profil nord-américain de la norme ISO 19115:2003 - Information géographique - Métadonnées",
)
GOVERNMENT = Label("Government of Canada", "Gouvernement du Canada")
CORE_SUBJECTS = Label(
    "Government of Canada Core Subject Thesaurus", "Thésaurus des sujets de base du gouvernement du Canada"
)
LICENCES = [
    Label(licence.english, licence.french)
    for key, licence in licences.LICENCES.items()
    if key.startswith("OGL-")
]
LINK_LANGUAGES = ("eng", "fra", "spa", "zxx")
PROTOCOLS = [
    "HTTP",
    "HTTPS",
    "FTP",
    "ESRI REST: Map Service",
    "ESRI REST: Map Server",
    "OGC:WMS",
    "OGC:WFS",
    "OGC API – Coverages",
    "OGC API – Features",
    "OGC API – Maps",
    "AMQPS",
]
_FORMATS_NAMED_AS_LABELLED = (
    "BAG|ASCII Grid|BMP|CDR|CSV|DOC|DXF|E00|ECW|EDI|EMF|EPS|ESRI REST|EXE|FGDB/GDB|Flat raster binary|"
    "GeoPDF|GeoRSS|GeoTIF|GIF|GML|HDF|HTML|IATI|JPG|JSON|KML|KMZ|NetCDF|ODP|ODS|ODT|PDF|PNG|PPT|PPTX|RDF|"
    "RDFa|RSS|RTF|SAR|CCT|SAV|SEGY|SHP|SQL|SVG|TIFF|TXT|XLS|XLSX|XLSM|XML|Web App|WFS|WMS|WCS|WMTS|ZIP|AAC|"
    "AIFF|AVI|BWF|DBF|DICOM|DNG|DOCX|EPUB3|EPUB2|JFIF|MXF|MOV|MPEG|MPEG-1|MP3|PDF/A-1|PDF/A-2|PDF/UA|WAV|"
    "WMV|GRIB1|GRIB2|DBD|CDF|LAS|MXD|LYR|WPS|VPF|JAR|TFW"
)
FORMATS = {
    **{label.english: label for label in _labels(_FORMATS_NAMED_AS_LABELLED)},
    "CDED ASCII": Label("ASCII (CDED)", "ASCII (MNEC)"),
    "JP2": Label("JPEG 2000 (JP2)", "JPEG 2000 (JP2)"),
    "JSONL": Label("JSON Lines (JSONL)", "JSON Lignes (JSONL)"),
    "IPA": Label("iOS Application (IPA)", "Application iOS (IPA)"),
    "COD": Label("Blackberry Application", "Application Blackberry"),
    "APK": Label("Android Application", "Application Android"),
    "TTL": Label("RDF Turtle (TTL)", "RDF Turtle (TTL)"),
    "NT": Label("RDF n-triples (NT)", "RDF n-triples (NT)"),
    "TRIG": Label("TriG", "TriG"),
    "TRIX": Label("TriX", "TriX"),
    "JSONLD": Label("JSON-LD", "JSON-LD"),
    "GEOJSON": Label("GeoJSON", "GeoJSON"),
    "GPKG": Label("GeoPackage (GPKG)", "GeoPackage (GPKG)"),
    "SQLITE": Label("SQL Lite", "SQL Lite"),
    "SQLITE3": Label("SQL Lite 3", "SQL Lite 3"),
    "other": Label("Other", "Autre"),
    "GDB": Label("GeoSoft Database (GDB)", "GeoSoft BD (GDB)"),
    "GRD": Label("GeoSoft Grid (GRD)", "GeoSoft Grille (GRD)"),
    "TAB": Label("MapInfo (TAB)", "MapInfo (TAB)"),
}
"""A format is named by its key, and a link's description has its label."""
CONTENT_TYPES = _labels(
    "Dataset = Données|Web Service = Service Web|API|Supporting Document = Document de soutien|Application"
)
SECURITY_LEVELS = _labels(
    "Protected A = Protégé A|Protected B = Protégé B|Protected C = Protégé C|Confidential = Confidentiel|"
    "Secret|Top Secret = Très Secret|Unclassified = Non Classifié"
)
DEPARTMENTS = _labels(
    "Aboriginal Affairs and Northern Development Canada = Affaires autochtones et Développement du Nord "
    "Canada|Agriculture and Agri-Food Canada = Agriculture et Agroalimentaire Canada|"
    "Atlantic Canada Opportunities Agency = Agence de promotion économique du Canada atlantique|"
    "Atlantic Pilotage Authority Canada = Administration de pilotage de l'Atlantique Canada|"
    "Atomic Energy of Canada Limited = Énergie atomique du Canada, Limitée|"
    "Blue Water Bridge Canada = Pont Blue Water Canada|"
    "Business Development Bank of Canada = Banque de développement du Canada|"
    "Canada Border Services Agency = Agence des services frontaliers du Canada|"
    "Canada Deposit Insurance Corporation = Société d'assurance-dépôts du Canada|Canada Development "
    "Investment Corporation = Corporation de développement des investissements du Canada|Canada Emission "
    "Reduction Incentives Agency = Agence canadienne pour l'incitation à la réduction des émissions|"
    "Canada Employment Insurance Commission = Commission de l'assurance-emploi du Canada|"
    "Canada Employment Insurance Financing Board = Office de financement de l'assurance-emploi du Canada|"
    "Canada Industrial Relations Board = Conseil canadien des relations industrielles|"
    "Canada Lands Company Limited = Société immobilière du Canada Limitée|"
    "Canada Mortgage and Housing Corporation = Société canadienne d'hypothèques et de logement|"
    "Canada Post = Postes Canada|Canada Revenue Agency = Agence du revenu du Canada|"
    "Canada School of Public Service = École de la fonction publique du Canada|"
    "Canada Science and Technology Museum = Musée des sciences et de la technologie du Canada|Canadian Air "
    "Transport Security Authority = Administration canadienne de la sûreté du transport aérien|Canadian "
    "Artists and Producers Professional Relations Tribunal = Tribunal canadien des relations "
    "professionnelles artistes-producteurs|Canadian Centre for Occupational Health and Safety = Centre "
    "canadien d'hygiène et de sécurité au travail|"
    "Canadian Commercial Corporation = Corporation commerciale canadienne|"
    "Canadian Dairy Commission = Commission canadienne du lait|"
    "Canadian Environmental Assessment Agency = Agence canadienne d'évaluation environnementale|"
    "Canadian Food Inspection Agency = Agence canadienne d'inspection des aliments|"
    "Canadian Forces Grievance Board = Comité des griefs des Forces canadiennes|"
    "Canadian Grain Commission = Commission canadienne des grains|Canadian Heritage = Patrimoine canadien|"
    "Canadian Human Rights Commission = Commission canadienne des droits de la personne|"
    "Canadian Institutes of Health Research = Instituts de recherche en santé du Canada|Canadian "
    "Intergovernmental Conference Secretariat = Secrétariat des conférences intergouvernementales "
    "canadiennes|"
    "Canadian International Development Agency = Agence canadienne de développement international|"
    "Canadian International Trade Tribunal = Tribunal canadien du commerce extérieur|"
    "Canadian Museum for Human Rights = Musée canadien pour les droits de la personne|"
    "Canadian Museum of Civilization = Musée canadien des civilisations|"
    "Canadian Museum of Immigration at Pier 21 = Musée canadien de l'immigration du Quai 21|"
    "Canadian Museum of Nature = Musée canadien de la nature|"
    "Canadian Northern Economic Development Agency = Agence canadienne de développement économique du Nord|"
    "Canadian Nuclear Safety Commission = Commission canadienne de sûreté nucléaire|"
    "Canadian Polar Commission = Commission canadienne des affaires polaires|Canadian Radio-television and "
    "Telecommunications Commission = Conseil de la radiodiffusion et des télécommunications canadiennes|"
    "Canadian Security Intelligence Service = Service canadien du renseignement de sécurité|"
    "Canadian Space Agency = Agence spatiale canadienne|"
    "Canadian Tourism Commission = Commission canadienne du tourisme|"
    "Canadian Transportation Agency = Office des transports du Canada|"
    "Citizenship and Immigration Canada = Citoyenneté et Immigration Canada|Commission for Public "
    "Complaints Against the Royal Canadian Mounted Police = Commission des plaintes du public contre la "
    "Gendarmerie royale du Canada|"
    "Communications Security Establishment Canada = Centre de la sécurité des télécommunications Canada|"
    "Copyright Board Canada = Commission du droit d'auteur Canada|Corporation for the Mitigation of "
    "Mackenzie Gas Project Impacts = Société d'atténuation des répercussions du projet gazier Mackenzie|"
    "Correctional Service of Canada = Service correctionnel du Canada|"
    "Courts Administration Service = Service administratif des tribunaux judiciaires|"
    "Defence Construction Canada = Construction de Défense Canada|"
    "Department of Finance Canada = Ministère des Finances Canada|"
    "Department of Justice Canada = Ministère de la Justice Canada|"
    "Department of Social Development = Ministère du Développement social|Economic Development Agency of "
    "Canada for the Regions of Quebec = Agence de développement économique du Canada pour les régions du "
    "Québec|Elections Canada = Élections Canada|"
    "Enterprise Cape Breton Corporation = Société d'expansion du Cap-Breton|"
    "Export Development Canada = Exportation et développement Canada|"
    "Farm Credit Canada = Financement agricole Canada|"
    "Farm Products Council of Canada = Conseil des produits agricoles du Canada|"
    "Federal Bridge Corporation = Société des ponts fédéraux|Federal Economic Development Agency for "
    "Southern Ontario = Agence fédérale de développement économique pour le Sud de l'Ontario|"
    "Financial Consumer Agency of Canada = Agence de la consommation en matière financière du Canada|"
    "Financial Transactions and Reports Analysis Centre of Canada = Centre d'analyse des opérations et "
    "déclarations financières du Canada|"
    "First Nations Statistical Institute = Institut de la statistique des premières nations|"
    "Fisheries and Oceans Canada = Pêches et Océans Canada|"
    "Foreign Affairs and International Trade Canada = Affaires étrangères et Commerce international Canada|"
    "Freshwater Fish Marketing Corporation = Office de commercialisation du poisson d'eau douce|"
    "Great Lakes Pilotage Authority Canada = Administration de pilotage des Grands Lacs Canada|Hazardous "
    "Materials Information Review Commission Canada = Conseil de contrôle des renseignements relatifs aux "
    "matières dangereuses Canada|Health Canada = Santé Canada|Human Resources and Skills Development "
    "Canada = Ressources humaines et Développement des compétences Canada|"
    "Human Rights Tribunal of Canada = Tribunal des droits de la personne du Canada|Immigration and "
    "Refugee Board of Canada = Commission de l'immigration et du statut de réfugié du Canada|Indian "
    "Residential Schools Truth and Reconciliation Commission = Commission de vérité et de réconciliation "
    "relative aux pensionnats indiens|Industry Canada = Industrie Canada|Infrastructure Canada|"
    "Laurentian Pilotage Authority Canada = Administration de pilotage des Laurentides Canada|"
    "Law Commission of Canada = Commission du droit du Canada|"
    "Library and Archives Canada = Bibliothèque et Archives Canada|"
    "Library of Parliament = Bibliothèque du Parlement|Marine Atlantic Inc. = Marine Atlantique S.C.C.|"
    "Military Police Complaints Commission of Canada = Commission d'examen des plaintes concernant la "
    "police militaire du Canada|National Capital Commission = Commission de la capitale nationale|"
    "National Defence = Défense nationale|National Energy Board = Office national de l'énergie|"
    "National Film Board = Office national du film|"
    "National Gallery of Canada = Musée des beaux-arts du Canada|"
    "National Research Council Canada = Conseil national de recherches Canada|National Round Table on the "
    "Environment and the Economy = Table ronde nationale sur l'environnement et l'économie|"
    "Natural Resources Canada = Ressources naturelles Canada|"
    "Northern Pipeline Agency Canada = Administration du pipe-line du Nord Canada|"
    "Office of the Auditor General of Canada = Bureau du vérificateur général du Canada|Office of the "
    "Commissioner for Federal Judicial Affairs Canada = Commissariat à la magistrature fédérale Canada|"
    "Office of the Commissioner of Lobbying of Canada = Commissariat au lobbying du Canada|"
    "Office of the Commissioner of Official Languages = Commissariat aux langues officielles|Office of the "
    "Communications Security Establishment Commissioner = Bureau du commissaire du Centre de la sécurité "
    "des télécommunications|Office of the Public Sector Integrity Commissioner of Canada = Commissariat à "
    "l'intégrité du secteur public du Canada|"
    "Office of the Secretary to the Governor General = Bureau du secrétaire du gouverneur général|Office "
    "of the Superintendent of Financial Institutions Canada = Bureau du surintendant des institutions "
    "financières Canada|Offices of the Information and Privacy Commissioners of Canada = Commissariats à "
    "l’information et à la protection de la vie privée au Canada|Offices of the Information and Privacy "
    "Commissioners of Canada = Commissariats à l’information et à la protection de la vie privée au Canada|"
    "Pacific Pilotage Authority Canada = Administration de pilotage du Pacifique Canada|"
    "Parks Canada = Parcs Canada|"
    "Parole Board of Canada = Commission des libérations conditionnelles du Canada|Patented Medicine "
    "Prices Review Board Canada = Conseil d'examen du prix des médicaments brevetés Canada|"
    "Privy Council Office = Bureau du Conseil privé|"
    "Public Health Agency of Canada = Agence de la santé publique du Canada|"
    "Public Prosecution Service of Canada = Service des poursuites pénales du Canada|"
    "Public Safety Canada = Sécurité publique Canada|Public Servants Disclosure Protection Tribunal Canada "
    "= Tribunal de la protection des fonctionnaires divulgateurs Canada|"
    "Public Service Commission of Canada = Commission de la fonction publique du Canada|"
    "Public Service Labour Relations Board = Commission des relations de travail dans la fonction publique|"
    "Public Service Staffing Tribunal = Tribunal de la dotation de la fonction publique|"
    "Public Works and Government Services Canada = Travaux publics et Services gouvernementaux Canada|"
    "RCMP External Review Committee = Comité externe d'examen de la GRC|Registrar of the Supreme Court of "
    "Canada and that portion of the federal public administration appointed under subsection 12(2) of the "
    "Supreme Court Act = Registraire de la Cour suprême du Canada et le secteur de l'administration "
    "publique fédérale nommé en vertu du paragraphe 12(2) de la Loi sur la Cour suprême|"
    "Registry of the Competition Tribunal = Greffe du Tribunal de la concurrence|Registry of the Specific "
    "Claims Tribunal of Canada = Greffe du Tribunal des revendications particulières du Canada|"
    "Ridley Terminals Inc.|Royal Canadian Mint = Monnaie royale canadienne|"
    "Royal Canadian Mounted Police = Gendarmerie royale du Canada|"
    "Science and Engineering Research Canada = Recherches en sciences et en génie Canada|Security "
    "Intelligence Review Committee = Comité de surveillance des activités de renseignement de sécurité|"
    "Shared Services Canada = Services partagés Canada|Social Sciences and Humanities Research Council of "
    "Canada = Conseil de recherches en sciences humaines du Canada|"
    "Standards Council of Canada = Conseil canadien des normes|Statistics Canada = Statistique Canada|"
    "Status of Women Canada = Condition féminine Canada|"
    "The Correctional Investigator Canada = L'Enquêteur correctionnel Canada|"
    "The National Battlefields Commission = Commission des champs de bataille nationaux|"
    "Transport Canada = Transports Canada|"
    "Transportation Appeal Tribunal of Canada = Tribunal d'appel des transports du Canada|"
    "Transportation Safety Board of Canada = Bureau de la sécurité des transports du Canada|"
    "Treasury Board = Conseil du Trésor|"
    "Treasury Board of Canada Secretariat = Secrétariat du Conseil du Trésor du Canada|"
    "Veterans Affairs Canada = Anciens Combattants Canada|"
    "Veterans Review and Appeal Board = Tribunal des anciens combattants (révision et appel)|"
    "VIA Rail Canada Inc.|"
    "Western Economic Diversification Canada = Diversification de l'économie de l'Ouest Canada|"
    "Windsor-Detroit Bridge Authority = Autorité du pont Windsor-Détroit|"
    "Environment and Climate Change Canada = Environnement et Changement climatique Canada|"
    "Indigenous and Northern Affairs Canada = Affaires autochtones et du Nord Canada|"
    "Immigration, Refugees and Citizenship Canada = Immigration, Réfugiés et Citoyenneté Canada|"
    "Global Affairs Canada = Affaires mondiales Canada|"
    "Public Services and Procurement Canada = Services publics et Approvisionnement Canada|Innovation, "
    "Science and Economic Development Canada = Innovation, Sciences et Développement économique Canada|"
    "Employment and Social Development Canada = Emploi et Développement social Canada|Administrative "
    "Tribunals Support Service of Canada = Service canadien d'appui aux tribunaux administratifs|Civilian "
    "Review and Complaints Commission for the RCMP = Commission civile d’examen et de traitement des "
    "plaintes relatives à la GRC|"
    "Military Grievances External Review Committee = Comité externe d'examen des griefs militaires|"
    "Canadian Museum of History = Musée canadien de l'histoire|Destination Canada"
)
PROVINCES = _labels(
    "Alberta|British Columbia = Colombie-Britannique|Manitoba|New Brunswick = Nouveau-Brunswick|"
    "Newfoundland and Labrador = Terre-Neuve-et-Labrador|Northwest Territories = Territoires du Nord-Ouest|"
    "Nova Scotia = Nouvelle-Écosse|Nunavut|Ontario|Prince Edward Island = Île-du-Prince-Édouard|"
    "Quebec = Québec|Saskatchewan|Yukon|Alabama|Alaska|American Samoa = Samoa américaine|Arizona|Arkansas|"
    "California = Californie|Colorado|Connecticut|Delaware|District of Columbia = District de Columbia|"
    "Florida = Floride|Georgia = Georgie|Guam|Hawaii|Idaho|Illinois|Indiana|Iowa|Kansas|Kentucky|"
    "Louisiana = Louisiane|Maine|Marshall Islands = Îles Marshall|Maryland|Massachusetts|Michigan|"
    "Micronesia = Micronésie|Minnesota|Minor Outlying Islands|Mississippi|Missouri|Montana|Nebraska|Nevada|"
    "New Hampshire|New Jersey|New Mexico = Nouveau Mexique|New York|North Carolina = Caroline du Nord|"
    "North Dakota = Dakota du Nord|Northern Mariana Islands|Ohio|Oklahoma|Oregon|Palau|"
    "Pennsylvania = Pennsylvanie|Puerto Rico|Rhode Island|South Carolina = Caroline du Sud|"
    "South Dakota = Dakota du Sud|Tennessee|Texas|Utah|Vermont|Virginia = Virginie|"
    "Virgin Islands = Îles Vierges|Washington|West Virginia = Virginie de l'Ouest|Wisconsin|Wyoming"
)
COUNTRIES = _labels(
    "Afghanistan = Afghanistan (l')|Åland Islands = Åland(les Îles)|Albania = Albanie (l')|"
    "Algeria = Algérie (l')|American Samoa = Samoa américaines (les)|Andorra = Andorre (l')|"
    "Angola = Angola (l')|Anguilla|Antarctica = Antarctique (l')|Antigua and Barbuda = Antigua-et-Barbuda|"
    "Argentina = Argentine (l')|Armenia = Arménie (l')|Aruba|Australia = Australie (l')|"
    "Austria = Autriche (l')|Azerbaijan = Azerbaïdjan (l')|Bahamas (the) = Bahamas (les)|Bahrain = Bahreïn|"
    "Bangladesh = Bangladesh (le)|Barbados = Barbade (la)|Belarus = Bélarus (le)|Belgium = Belgique (la)|"
    "Belize = Belize (le)|Benin = Bénin (le)|Bermuda = Bermudes (les)|Bhutan = Bhoutan (le)|"
    "Bolivia (Plurinational State of) = Bolivie (État plurinational de)|"
    "Bonaire, Sint Eustatius and Saba = Bonaire, Saint-Eustache et Saba|"
    "Bosnia and Herzegovina = Bosnie-Herzégovine (la)|Botswana = Botswana (le)|"
    "Bouvet Island = Bouvet (l'Île)|Brazil = Brésil (le)|"
    "British Indian Ocean Territory (the) = Indien (le Territoire britannique de l'océan)|"
    "Brunei Darussalam = Brunéi Darussalam (le)|Bulgaria = Bulgarie (la)|Burkina Faso = Burkina Faso (le)|"
    "Burundi = Burundi (le)|Cabo Verde|Cambodia = Cambodge (le)|Cameroon = Cameroun (le)|"
    "Canada = Canada (le)|Cayman Islands (the) = Caïmans (les Îles)|"
    "Central African Republic (the) = République centrafricaine (la)|Chad = Tchad (le)|Chile = Chili (le)|"
    "China = Chine (la)|Christmas Island = Christmas (l'Île)|"
    "Cocos (Keeling) Islands (the) = Cocos (les Îles)/ Keeling (les Îles)|Colombia = Colombie (la)|"
    "Comoros (the) = Comores (les)|"
    "Congo (the Democratic Republic of the) = Congo (la République démocratique du)|"
    "Congo (the) = Congo (le)|Cook Islands (the) = Cook (les Îles)|Costa Rica = Costa Rica (le)|"
    "Côte d'Ivoire = Côte d'Ivoire (la)|Croatia = Croatie (la)|Cuba|Curaçao|Cyprus = Chypre|"
    "Czech Republic (the) = tchèque (la République)|Denmark = Danemark (le)|Djibouti|"
    "Dominica = Dominique (la)|Dominican Republic (the) = dominicaine (la République)|"
    "Ecuador = Équateur (l')|Egypt = Égypte (l')|El Salvador|Equatorial Guinea = Guinée équatoriale (la)|"
    "Eritrea = Érythrée (l')|Estonia = Estonie (l')|Ethiopia = Éthiopie (l')|"
    "Falkland Islands (the) [Malvinas] = Falkland (les Îles)/Malouines (les Îles)|"
    "Faroe Islands (the) = Féroé (les Îles)|Fiji = Fidji (les)|Finland = Finlande (la)|"
    "France = France (la)|French Guiana = Guyane française (la )|"
    "French Polynesia = Polynésie française (la)|"
    "French Southern Territories (the) = Terres australes françaises (les)|Gabon = Gabon (le)|"
    "Gambia (the) = Gambie (la)|Georgia = Géorgie (la)|Germany = Allemagne (l')|Ghana = Ghana (le)|"
    "Gibraltar|Greece = Grèce (la)|Greenland = Groenland (le)|Grenada = Grenade (la)|"
    "Guadeloupe = Guadeloupe (la)|Guam|Guatemala = Guatemala (le)|Guernsey = Guernesey|"
    "Guinea = Guinée (la)|Guinea-Bissau = Guinée-Bissau (la)|Guyana = Guyana (le)|Haiti = Haïti|"
    "Heard Island and McDonald Islands = Heard-et-Îles MacDonald (l'Île)|Holy See (the) = Saint-Siège (le)|"
    "Honduras = Honduras (le)|Hong Kong|Hungary = Hongrie (la)|Iceland = Islande (l')|India = Inde (l')|"
    "Indonesia = Indonésie (l')|Iran (Islamic Republic of) = Iran (République Islamique d')|"
    "Iraq = Iraq (l')|Ireland = Irlande (l')|Isle of Man = Île de Man|Israel = Israël|Italy = Italie (l')|"
    "Jamaica = Jamaïque (la)|Japan = Japon (le)|Jersey|Jordan = Jordanie (la)|Kazakhstan = Kazakhstan (le)|"
    "Kenya = Kenya (le)|Kiribati|"
    "Korea (the Democratic People's Republic of) = Corée (la République populaire démocratique de)|"
    "Korea (the Republic of) = Corée (la République de)|Kuwait = Koweït (le)|"
    "Kyrgyzstan = Kirghizistan (le)|"
    "Lao People's Democratic Republic (the) = Lao, République démocratique populaire|"
    "Latvia = Lettonie (la)|Lebanon = Liban (le)|Lesotho = Lesotho (le)|Liberia = Libéria (le)|"
    "Libya = Libye (la)|Liechtenstein = Liechtenstein (le)|Lithuania = Lituanie (la)|"
    "Luxembourg = Luxembourg (le)|Macao|"
    "Macedonia (the former Yugoslav Republic of) = Macédoine (l'ex‑République yougoslave de)|Madagascar|"
    "Malawi = Malawi (le)|Malaysia = Malaisie (la)|Maldives = Maldives (les)|Mali = Mali (le)|"
    "Malta = Malte|Marshall Islands (the) = Marshall (Îles)|Martinique = Martinique (la)|"
    "Mauritania = Mauritanie (la)|Mauritius = Maurice|Mayotte|Mexico = Mexique (le)|"
    "Micronesia (Federated States of) = Micronésie (États fédérés de)|"
    "Moldova (the Republic of) = Moldova , République de|Monaco|Mongolia = Mongolie (la)|"
    "Montenegro = Monténégro (le)|Montserrat|Morocco = Maroc (le)|Mozambique = Mozambique (le)|"
    "Myanmar = Myanmar (le)|Namibia = Namibie (la)|Nauru|Nepal = Népal (le)|"
    "Netherlands (the) = Pays-Bas (les)|New Caledonia = Nouvelle-Calédonie (la)|"
    "New Zealand = Nouvelle-Zélande (la)|Nicaragua = Nicaragua (le)|Niger (the) = Niger (le)|"
    "Nigeria = Nigéria (le)|Niue|Norfolk Island = Norfolk (l'Île)|"
    "Northern Mariana Islands (the) = Mariannes du Nord (les Îles)|Norway = Norvège (la)|Oman|"
    "Pakistan = Pakistan (le)|Palau = Palaos (les)|Palestine, State of = Palestine, État de|"
    "Panama = Panama (le)|Papua New Guinea = Papouasie-Nouvelle-Guinée (la)|Paraguay = Paraguay (le)|"
    "Peru = Pérou (le)|Philippines (the) = Philippines (les)|Pitcairn|Poland = Pologne (la)|"
    "Portugal = Portugal (le)|Puerto Rico = Porto Rico|Qatar = Qatar (le)|Réunion = Réunion (La)|"
    "Romania = Roumanie (la)|Russian Federation (the) = Russie (la Fédération de)|Rwanda = Rwanda (le)|"
    "Saint Barthélemy = Saint-Barthélemy|"
    "Saint Helena, Ascension and Tristan da Cunha = Sainte-Hélène, Ascension et Tristan da Cunha|"
    "Saint Kitts and Nevis = Saint-Kitts-et-Nevis|Saint Lucia = Sainte-Lucie|"
    "Saint Martin (French part) = Saint-Martin (partie française)|"
    "Saint Pierre and Miquelon = Saint-Pierre-et-Miquelon|"
    "Saint Vincent and the Grenadines = Saint-Vincent-et-les Grenadines|Samoa = Samoa (le)|"
    "San Marino = Saint-Marin|Sao Tome and Principe = Sao Tomé-et-Principe|"
    "Saudi Arabia = Arabie saoudite (l')|Senegal = Sénégal (le)|Serbia = Serbie (la)|"
    "Seychelles = Seychelles (les)|Sierra Leone = Sierra Leone (la)|Singapore = Singapour|"
    "Sint Maarten (Dutch part) = Saint-Martin (partie néerlandaise)|Slovakia = Slovaquie (la)|"
    "Slovenia = Slovénie (la)|Solomon Islands = Salomon (Îles)|Somalia = Somalie (la)|"
    "South Africa = Afrique du Sud (l')|"
    "South Georgia and the South Sandwich Islands = Géorgie du Sud-et-les Îles Sandwich du Sud (la)|"
    "South Sudan = Soudan du Sud (le)|Spain = Espagne (l')|Sri Lanka|Sudan (the) = Soudan (le)|"
    "Suriname = Suriname (le)|Svalbard and Jan Mayen = Svalbard et l'Île Jan Mayen (le)|"
    "Swaziland = Swaziland (le)|Sweden = Suède (la)|Switzerland = Suisse (la)|"
    "Syrian Arab Republic = République arabe syrienne (la)|"
    "Taiwan (Province of China) = Taïwan (Province de Chine)|Tajikistan = Tadjikistan (le)|"
    "Tanzania, United Republic of = Tanzanie, République-Unie de|Thailand = Thaïlande (la)|"
    "Timor-Leste = Timor-Leste (le)|Togo = Togo (le)|Tokelau = Tokelau (les)|Tonga = Tonga (les)|"
    "Trinidad and Tobago = Trinité-et-Tobago (la)|Tunisia = Tunisie (la)|Turkey = Turquie (la)|"
    "Turkmenistan = Turkménistan (le)|Turks and Caicos Islands (the) = Turks-et-Caïcos (les Îles)|"
    "Tuvalu = Tuvalu (les)|Uganda = Ouganda (l')|Ukraine = Ukraine (l')|"
    "United Arab Emirates (the) = Émirats arabes unis (les)|United Kingdom of Great Britain and Northern "
    "Ireland (the) = Royaume-Uni de Grande-Bretagne et d'Irlande du Nord (le)|"
    "United States Minor Outlying Islands (the) = Îles mineures éloignées des États-Unis (les)|"
    "United States of America (the) = États-Unis d'Amérique (les)|Uruguay = Uruguay (l')|"
    "Uzbekistan = Ouzbékistan (l')|Vanuatu = Vanuatu (le)|"
    "Venezuela (Bolivarian Republic of) = Venezuela (République bolivarienne du)|Viet Nam = Viet Nam (le)|"
    "Virgin Islands (British) = Vierges britanniques (les Îles)|"
    "Virgin Islands (U.S.) = Vierges des États-Unis (les Îles)|Wallis and Futuna = Wallis-et-Futuna|"
    "Western Sahara* = Sahara occidental (le)*|Yemen = Yémen (le)|Zambia = Zambie (la)|"
    "Zimbabwe = Zimbabwe (le)"
)
